package dev.sojourn.formats.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column {@code day} that holds no dates, but weekdays, days of the month or a count of days. */
final class DayColumn {
  /** Only the days between rows matter. */
  private static final LocalDate ORIGIN = LocalDate.of(2001, 1, 1);

  private final Table table;
  private final int column;
  private final Optional<Integer> month;
  private final Optional<Integer> year;
  private @Nullable LocalDate previous;

  private DayColumn(Table table, int column) {
    this.table = table;
    this.column = column;
    this.month = headed(table, "month");
    this.year = headed(table, "year");
  }

  static Optional<DayColumn> of(Table table) {
    return headed(table, "day( (no|nr|num|number|index|of (week|month|year)))?|weekday")
        .filter(i -> table.mostCells(i, cell -> isCount(cell) || weekday(cell).isPresent()))
        .map(i -> new DayColumn(table, i));
  }

  private static Optional<Integer> headed(Table table, String phrase) {
    return IntStream.range(0, table.header().size())
        .filter(i -> new Heading(table.label(i)).phrase().matches(phrase))
        .boxed()
        .findFirst();
  }

  private static boolean isCount(String cell) {
    return cell.matches("\\d{1,5}");
  }

  private static Optional<DayOfWeek> weekday(String cell) {
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> cell.length() > 1 && day.name().startsWith(cell.toUpperCase(Locale.ROOT)))
        .findFirst();
  }

  int column() {
    return column;
  }

  /** Returns a date for the current row. Rows must be taken in order. */
  LocalDate date() {
    String cell = table.cell(column);
    LocalDate before = previous != null ? previous : ORIGIN;
    Optional<DayOfWeek> weekday = weekday(cell);
    LocalDate date;
    if (weekday.isPresent()) {
      date = before.plusDays(Math.floorMod(weekday.get().compareTo(before.getDayOfWeek()), 7));
    } else if (!isCount(cell)) {
      throw table.notANumber(column, "day");
    } else if (year.isPresent() && month.filter(i -> isCount(table.cell(i))).isPresent()) {
      date = calendarDate(table.cell(year.get()), table.cell(month.get()), cell);
    } else {
      date = ORIGIN.plusDays(Integer.parseInt(cell));
      if (date.isBefore(before) || month.filter(this::differsFromFirstRow).isPresent()) {
        throw table.problem(
            "the day '"
                + cell
                + "' seems to be in a new month or week; write whole dates such as 2024-02-01");
      }
    }
    previous = date;
    return date;
  }

  private boolean differsFromFirstRow(int other) {
    return !table.firstCells(other).findFirst().orElse("").equals(table.cell(other));
  }

  private LocalDate calendarDate(String year, String month, String day) {
    try {
      return LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
    } catch (DateTimeException | NumberFormatException impossible) {
      throw table.problem(
          "'" + String.join("-", year, month, day) + "' is no date; write one such as 2024-02-01");
    }
  }
}
