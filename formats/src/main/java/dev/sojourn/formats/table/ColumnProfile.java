package dev.sojourn.formats.table;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** What the cells of one column have in common, from which a table's layout can be told. */
final class ColumnProfile {
  private static final Pattern FRAME_TYPE = Pattern.compile("(?i)I|P|B|H|PB|S|IDR");

  private int cells;
  private int values;
  private int fractions;
  private int falls;
  private int stepsOfOne;
  private int frameTypes;
  private double first = Double.NaN;
  private double last = Double.NaN;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  void add(String cell) {
    if (Cells.isMissing(cell)) {
      return;
    }
    cells++;
    frameTypes += cell.length() <= 3 && FRAME_TYPE.matcher(cell).matches() ? 1 : 0;
    BigDecimal number = Decimals.parse(cell.replace(',', '.').replace("%", ""));
    if (number == null) {
      boolean isValue = Cells.isValue(cell);
      values += isValue ? 1 : 0;
      fractions += isValue ? 1 : 0;
      return;
    }
    double value = number.doubleValue();
    values++;
    fractions += value == Math.rint(value) ? 0 : 1;
    falls += value < last ? 1 : 0;
    stepsOfOne += value == last + 1 ? 1 : 0;
    first = Double.isNaN(first) ? value : first;
    last = value;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }

  /** A few damaged cells do not change what a column is; its reader will name them. */
  boolean isNumeric() {
    return 2 * values > cells;
  }

  boolean isWhole() {
    return isNumeric() && fractions <= cells / 100;
  }

  boolean neverFalls() {
    return isNumeric() && falls == 0;
  }

  boolean seldomFalls() {
    return isNumeric() && falls <= cells / 10;
  }

  boolean countsRows() {
    return isWhole() && stepsOfOne >= 0.9 * (cells - 1);
  }

  boolean isFrameType() {
    return 2 * frameTypes > cells;
  }

  boolean isZeroOrOne() {
    return isWhole() && least >= 0 && greatest <= 1;
  }

  boolean isConstant() {
    return least == greatest;
  }

  boolean risesToCertainty() {
    return neverFalls()
        && first >= 0
        && first < last
        && (Math.abs(last - 1) < 1e-6 || Math.abs(last - 100) < 1e-4);
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }
}
