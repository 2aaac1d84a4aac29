package dev.sojourn.formats.table;

import dev.sojourn.formats.ClockForm;
import dev.sojourn.formats.Input;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;

/**
 * Tells the form of times that are open to two readings: {@code 00:05}, {@code 100057} and {@code
 * 10.01.30}.
 */
final class ClockColumn {
  private static final String HOUR = "([01]?\\d|2[0-3])";
  private static final String SECONDS = "[0-5]\\d([.,]\\d{1,9})?";
  private static final String PACKED = HOUR + "[0-5]\\d" + SECONDS;
  private static final String DOTTED = HOUR + "([.-])[0-5]\\d\\2" + SECONDS;
  private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

  /** With so many cells, the turn of a minute may lie beyond those that were sampled. */
  private static final int MANY_CELLS = 400;

  private final Table table;
  private final Input input;
  private final int column;
  private final List<String> cells;

  ClockColumn(Table table, int column) {
    this.table = table;
    this.input = table.input();
    this.column = column;
    this.cells = table.firstCells(column).toList();
  }

  /** Returns the form that the cells show, and says so. Takes whether bare numbers have a unit. */
  Optional<ClockForm> guess(boolean hasUnit) {
    ClockForm form;
    if (table.mostCells(column, cell -> cell.matches("\\d++:\\d\\d([.,]\\d++)?"))) {
      // A fraction implies mm:ss, since nobody writes hh:mm with fractions of a minute.
      boolean hasFractions = cells.stream().anyMatch(cell -> cell.matches(".*[.,].*"));
      form = hasFractions ? ClockForm.MINUTES_SECONDS : ClockForm.HOURS_MINUTES;
      String other = hasFractions ? "hh:mm" : "mm:ss";
      input.guess("its times for " + form.key + " (not " + other + ")", "units");
    } else if (areDottedClocks() || (!hasUnit && arePackedClocks())) {
      form = ClockForm.HOURS_MINUTES_SECONDS;
      input.guess("times such as " + cells.get(0) + " for hours, minutes and seconds", "units");
    } else {
      return Optional.empty();
    }
    return Optional.of(form);
  }

  private boolean areDottedClocks() {
    if (new Heading(table.label(column)).callsItADate()
        || !table.mostCells(column, cell -> cell.matches(DOTTED))) {
      return false;
    } else if (!cells.stream().allMatch(DateText::isReal)) {
      return true;
    } else if (cells.stream().allMatch(cell -> cell.matches(DOTTED))) {
      throw input.problem(
          table.firstLine(),
          "the time '"
              + cells.get(0)
              + "' may be a date or a time of day; head its column 'date', or give 'units'"
              + " (--units) as {time: hhmmss}");
    }
    return false;
  }

  /** Detects hhmmss, which read as a number jumps by an extra 40 at each new minute. */
  private boolean arePackedClocks() {
    if (cells.size() < 2
        || (table.width() == 1 && table.header().isEmpty())
        || !cells.stream().allMatch(cell -> cell.matches(PACKED))) {
      return false;
    }
    double longestWithin = 0;
    double longestAcross = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < cells.size(); i++) {
      double from = seconds(cells.get(i - 1));
      double to = seconds(cells.get(i));
      if (Math.floor(from / 60) == Math.floor(to / 60)) {
        longestWithin = Math.max(longestWithin, to - from);
      } else {
        longestAcross = Math.max(longestAcross, (to - from + 86_400) % 86_400);
      }
    }
    boolean turns = longestAcross > 0;
    if (turns && longestAcross <= 2 * longestWithin) {
      return true;
    } else if (turns || cells.size() >= MANY_CELLS) {
      input.assume(
          "times such as "
              + cells.get(0)
              + " may be hours, minutes and seconds; if so, give 'units' as {time: hhmmss}");
    }
    return false;
  }

  private static double seconds(String packed) {
    return ClockForm.HOURS_MINUTES_SECONDS.seconds(packed).orElseThrow().doubleValue();
  }

  /** Returns the current row's time of day, spelt with colons. */
  String timeOfDay(ClockForm form) {
    String cell = table.cell(column);
    return form.seconds(cell)
        .filter(seconds -> seconds.compareTo(DAY) < 0)
        .map(seconds -> LocalTime.ofNanoOfDay(seconds.movePointRight(9).longValue()))
        .map(DateTimeFormatter.ISO_LOCAL_TIME::format)
        .or(
            () ->
                Optional.of(cell)
                    .filter(text -> !text.matches("(?!24:)\\d++:\\d\\d"))
                    .filter(DateTimes::isOne))
        .orElseThrow(
            () ->
                table.problem(
                    "the time '"
                        + cell
                        + "' is no time of day as "
                        + form.key
                        + "; give its form or unit in 'units' (--units), as in {time: mm:ss}"));
  }

  /** Returns whether the first cells go past 24 hours, as only a time elapsed can. */
  boolean exceedsADay(ClockForm form) {
    return cells.stream()
        .flatMap(cell -> form.seconds(cell).stream())
        .anyMatch(seconds -> seconds.compareTo(DAY) > 0);
  }
}
