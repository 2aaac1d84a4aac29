package dev.sojourn.formats;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the fields of lines that a program wrote, and refuses a bad one with its line. */
public final class Fields {
  private static final Splitter BLANKS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final BigDecimal MOST = BigDecimal.valueOf(Long.MAX_VALUE / 2);

  private Fields() {}

  public static List<String> of(String line) {
    return BLANKS.splitToList(line);
  }

  /** Returns the fields of the next line that is not blank or a comment, or null after the last. */
  public static @Nullable List<String> next(Lines lines) {
    for (String line; (line = lines.next()) != null; ) {
      if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
        return of(line);
      }
    }
    return null;
  }

  /** Reads a number from 0 up. */
  public static BigDecimal amount(String text, String noun, Input input, int line) {
    BigDecimal number = Decimals.parse(text);
    if (number == null || number.signum() < 0 || number.compareTo(MOST) > 0) {
      throw input.problem(line, "the " + noun + " '" + text + "' is not a number from 0 to 4e18");
    }
    return number;
  }

  /** Reads a whole number from 0 up. */
  public static long count(String text, String noun, Input input, int line) {
    BigDecimal number = amount(text, noun, input, line);
    if (number.scale() > 0 && number.stripTrailingZeros().scale() > 0) {
      throw input.problem(line, "the " + noun + " '" + text + "' is not a whole number");
    }
    return number.longValue();
  }

  /** Turns seconds into nanoseconds. */
  public static long nanos(BigDecimal seconds, Input input, int line) {
    BigDecimal nanos = seconds.movePointRight(9);
    if (nanos.abs().compareTo(MOST) > 0) {
      throw input.problem(line, "this time is beyond 146 years; check its unit");
    }
    return nanos.setScale(0, RoundingMode.HALF_UP).longValue();
  }
}
