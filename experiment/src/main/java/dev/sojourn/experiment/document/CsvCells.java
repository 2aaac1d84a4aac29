package dev.sojourn.experiment.document;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes the cells of CSV (RFC 4180) as bytes, for files of millions of rows. */
public final class CsvCells {
  private static final int NANO_PLACES = 9;

  private CsvCells() {}

  /** A spreadsheet would run a cell that starts like a formula. */
  public static String asText(String cell) {
    return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }

  public static void addText(ByteBuilder row, String cell) {
    String text = asText(cell);
    boolean isPlain = true;
    for (int i = 0; i < text.length() && isPlain; i++) {
      char c = text.charAt(i);
      isPlain = c != ',' && c != '"' && c != '\n' && c != '\r';
    }
    row.add(isPlain ? text : '"' + text.replace("\"", "\"\"") + '"');
  }

  /** Adds nanoseconds as exact seconds, or nothing if they are negative. */
  public static void addSeconds(ByteBuilder row, long nanos) {
    if (nanos >= 0) {
      row.addScaled(nanos, NANO_PLACES);
    }
  }

  /** Adds the shortest text that reads back the same, or nothing for NaN. */
  public static void addNumber(ByteBuilder row, Number number) {
    double value = number.doubleValue();
    if (number instanceof Long || (value == Math.rint(value) && Math.abs(value) < 1e15)) {
      row.addWhole(number.longValue());
    } else if (Double.isFinite(value)) {
      row.add(
          number instanceof Float
              ? NumberOutput.toString(number.floatValue(), true)
              : NumberOutput.toString(value, true));
    }
  }
}
