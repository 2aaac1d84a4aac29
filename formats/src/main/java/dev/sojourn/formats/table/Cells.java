package dev.sojourn.formats.table;

import dev.sojourn.formats.Dimension;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells what a cell looks like. */
final class Cells {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d.,']*+(?<![,'])|[.,]\\d++)([eE][-+]?\\d++)?( ?[\\p{L}/%]++)?");
  private static final Pattern STOPWATCH = Pattern.compile("\\d{1,6}(:[0-5]\\d){1,2}([.,]\\d++)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,]\\d{3})++");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+]?\\d*+,\\d++([eE][-+]?\\d++)?( ?[\\p{L}/%]++)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|--?|[–—?*]|#?N/?A|n\\.a\\.|<NA>|-?NaN|NaT|null|none|nil|time ?out");

  private Cells() {}

  /**
   * Returns whether it is blank, or one of the ways in which tools write that there is no value.
   */
  static boolean isMissing(String cell) {
    return (cell.isEmpty() || !Character.isDigit(cell.charAt(0)))
        && MISSING.matcher(cell).matches();
  }

  /** Returns whether it is a number, perhaps with a unit, a date and time, or a truth value. */
  static boolean isValue(String cell) {
    return NUMBER.matcher(cell).matches()
        || DateTimes.isOne(cell)
        || STOPWATCH.matcher(cell).matches()
        || (cell.length() >= "1/1/2000".length() && DateText.isOne(cell))
        || cell.equalsIgnoreCase("true")
        || cell.equalsIgnoreCase("false");
  }

  /**
   * Returns whether a cell that looks like a number and a unit is really two values with a space
   * between them.
   */
  static boolean isTwoValues(String cell) {
    int blank = cell.indexOf(' ');
    String unit = cell.substring(blank + 1);
    return blank > 0
        && !DateTimes.isOne(cell)
        && !DateText.isOne(cell)
        && !unit.equals("%")
        && Arrays.stream(Dimension.values()).noneMatch(each -> each.factor(unit).isPresent());
  }

  /** Returns whether its point or comma could be either a thousands separator or a decimal mark. */
  static boolean mayHaveThousands(String cell) {
    return THOUSANDS.matcher(cell).matches();
  }

  static boolean showsDecimalComma(String cell) {
    return DECIMAL_COMMA.matcher(cell).matches() && !mayHaveThousands(cell);
  }
}
