package dev.sojourn.stats.random;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A whole number from 0 up, which may be written as a power, such as {@code 2^31-1}. */
public record Whole(BigInteger value) {
  private static final Pattern POWER =
      Pattern.compile("(\\d{1,20}) ?(?:\\^|\\*\\*) ?(\\d{1,2})(?: ?([-+]) ?(\\d{1,20}))?");
  private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}{1,40})");
  private static final int NEAR_A_POWER = 100;

  /** Throws {@link IllegalArgumentException} for a negative number. */
  public Whole {
    checkArgument(value.signum() >= 0, "must not be negative, but got %s", value);
  }

  /** Returns a number that fits a long. */
  public static Whole of(long value) {
    return new Whole(BigInteger.valueOf(value));
  }

  /**
   * Reads text such as {@code 16807}, {@code 2^31-1} or {@code 0xACE1}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Whole parse(String text) {
    Matcher power = POWER.matcher(text.strip());
    Matcher hex = HEX.matcher(text.strip());
    if (power.matches()) {
      return new Whole(
          new BigInteger(power.group(1))
              .pow(Integer.parseInt(power.group(2)))
              .add(
                  power.group(3) == null
                      ? BigInteger.ZERO
                      : new BigInteger(power.group(3) + power.group(4))));
    } else if (hex.matches()) {
      return new Whole(new BigInteger(hex.group(1), 16));
    }
    BigDecimal plain = Decimals.parse(text);
    checkArgument(
        plain != null && plain.stripTrailingZeros().scale() <= 0,
        "'%s' is not a whole number such as 16807, 2^31-1 or 0xACE1",
        text);
    return new Whole(plain.toBigInteger());
  }

  /** Returns the same as {@link #toString}, unless that would be too long to read. */
  String approximately() {
    String exact = toString();
    return exact.length() <= 20
        ? exact
        : "about 2^" + (value.bitLength() - (value.testBit(value.bitLength() - 2) ? 0 : 1));
  }

  @Override
  public String toString() {
    for (int bits = value.bitLength() - 1; bits <= value.bitLength() && bits >= 20; bits++) {
      BigInteger rest = value.subtract(BigInteger.ONE.shiftLeft(bits));
      if (rest.abs().compareTo(BigInteger.valueOf(NEAR_A_POWER)) < 0) {
        return "2^" + bits + (rest.signum() > 0 ? "+" : "") + (rest.signum() == 0 ? "" : rest);
      }
    }
    return value.toString();
  }
}
