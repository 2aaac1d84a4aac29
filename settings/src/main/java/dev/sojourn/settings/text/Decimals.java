package dev.sojourn.settings.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes decimal numbers exactly, the same in every locale and on every JDK. */
public final class Decimals {
  public static final String NUMBER =
      "[-+]?(?:\\d[\\d_]*+(?:\\.[\\d_]*+)?|\\.\\d[\\d_]*+)(?:[eE][-+]?\\d++)?";

  private static final Pattern WHOLE_TEXT = Pattern.compile(NUMBER);
  // Arithmetic on a number such as 1e999999999 would take minutes.
  private static final int MOST_DIGITS = 400;

  private Decimals() {}

  /** Reads {@code 12}, {@code .5}, {@code +1.5E3} or {@code 1_000}; returns null for all else. */
  public static @Nullable BigDecimal parse(String text) {
    String trimmed = trim(text);
    if (trimmed.length() > MOST_DIGITS || !WHOLE_TEXT.matcher(trimmed).matches()) {
      return null;
    }
    try {
      BigDecimal number = new BigDecimal(trimmed.replace("_", ""));
      return Math.abs((long) number.scale()) > MOST_DIGITS ? null : number;
    } catch (NumberFormatException exponentTooLong) {
      return null;
    }
  }

  /**
   * Returns the decimal that a double was most likely written as, so 0.1 gives exactly 0.1.
   *
   * @throws IllegalArgumentException if the value is infinite or not a number
   */
  public static BigDecimal of(double value) {
    checkArgument(Double.isFinite(value), "expected a finite number, but got %s", value);
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return BigDecimal.valueOf((long) value).stripTrailingZeros();
    }
    // Not Double.toString, whose digits changed in JDK 19.
    BigDecimal exact = new BigDecimal(value);
    BigDecimal brief = exact.round(new MathContext(15));
    return (brief.doubleValue() == value ? brief : exact.round(new MathContext(17)))
        .stripTrailingZeros();
  }

  /** Writes a number without an exponent or trailing zeros. */
  public static String format(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Writes a number rounded to some significant digits, with an exponent only if it is extreme. */
  public static String format(double value, int digits) {
    BigDecimal rounded = of(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean isExtreme = value != 0 && (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15);
    return isExtreme ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }

  /** Also drops the no-break spaces that word processors put between a number and its unit. */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }
}
