package dev.sojourn.experiment.find;

import dev.sojourn.experiment.text.Amount;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;

/**
 * The values that a search may try, from the end where it would like the answer to be. Points on it
 * are numbers in the amounts' own unit.
 */
record Axis(Amount first, Amount last, boolean isWhole) {
  private static final int MOST_DIGITS = 12;

  /** Ends further apart than this factor are searched on a log scale. */
  private static final int WIDE = 10;

  BigDecimal start() {
    return first.value();
  }

  BigDecimal end() {
    return last.value();
  }

  Comparator<BigDecimal> order() {
    return start().compareTo(end()) < 0 ? Comparator.naturalOrder() : Comparator.reverseOrder();
  }

  /** Returns a value some share of the way between two, with no more digits than that needs. */
  BigDecimal between(BigDecimal from, BigDecimal to, double share) {
    double a = from.doubleValue();
    double b = to.doubleValue();
    boolean isLog =
        Math.min(a, b) > 0
            && Math.max(start().doubleValue(), end().doubleValue())
                >= WIDE * Math.min(start().doubleValue(), end().doubleValue());
    double exact = isLog ? a * StrictMath.pow(b / a, share) : a + (b - a) * share;
    double slack =
        0.1
            * Math.min(Math.abs(exact - a), Math.abs(exact - b))
            * Math.min(1, 0.25 / Math.min(share, 1 - share));
    // A rate is rounded in the bits that it is written in.
    BigDecimal unit = BigDecimal.valueOf(first.bytes() == 1 && first.seconds() == -1 ? 8 : 1);
    BigDecimal brief = Decimals.of(exact);
    for (int digits = MOST_DIGITS; digits > 0; digits--) {
      BigDecimal shorter =
          Decimals.of(exact).multiply(unit).round(new MathContext(digits)).divide(unit);
      brief = Math.abs(shorter.doubleValue() - exact) <= slack ? shorter : brief;
    }
    return isWhole ? brief.setScale(0, RoundingMode.HALF_UP) : first.with(brief).value();
  }

  /** Returns whether two values are within a share of each other, or have none between them. */
  boolean areClose(BigDecimal one, BigDecimal other, double share) {
    BigDecimal middle = between(one, other, 0.5);
    // Near zero, a share of the value could never be reached.
    double scale =
        Math.max(
            one.abs().min(other.abs()).doubleValue(),
            start().signum() * end().signum() > 0
                ? 0
                : 1e-4 * end().subtract(start()).abs().doubleValue());
    return middle.compareTo(one) == 0
        || middle.compareTo(other) == 0
        || (!isWhole && one.subtract(other).abs().doubleValue() <= share * scale);
  }

  Amount at(BigDecimal value) {
    return first.with(value);
  }
}
