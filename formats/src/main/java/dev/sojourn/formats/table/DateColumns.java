package dev.sojourn.formats.table;

import dev.sojourn.settings.text.Decimals;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the dates and times of day in a table, which may be in one column or in two. */
final class DateColumns {
  private final Table table;

  DateColumns(Table table) {
    this.table = table;
  }

  /** Returns what gives each row's date and time, or null if the column holds numbers. */
  @Nullable Supplier<String> timestamps(int column, ColumnUnits units) {
    Optional<Integer> dates = dateColumnOf(column);
    if (dates.isPresent()) {
      table.input().guess("column " + table.quoted(dates.get()) + " for the date", "columns");
      return () -> table.cell(dates.get()) + " " + table.cell(column);
    } else if (table.mostCells(column, cell -> Decimals.parse(cell) != null)) {
      // 20300101100000 is also a number.
      if (!table.mostCells(column, DateTimes::isOne) || units.isGiven()) {
        return null;
      }
      table.input().guess("its times for dates, written as yyyyMMddHHmmss", "units");
    } else if (table.mostCells(column, DateText::isOne)) {
      return () -> table.cell(column) + " 00:00";
    }
    return table.mostCells(column, DateTimes::isOne) ? () -> table.cell(column) : null;
  }

  boolean anyColumnHoldsClocks() {
    return IntStream.range(0, table.width()).anyMatch(i -> dateColumnOf(i).isPresent());
  }

  /** Returns the column with the dates that go with a column of times of day, if there is one. */
  private Optional<Integer> dateColumnOf(int column) {
    return IntStream.range(0, table.width())
        .filter(i -> i != column && holdsDatesAlone(i))
        .filter(
            i ->
                table.mostCells(
                    column,
                    cell ->
                        (cell.contains(":") || new Heading(table.label(column)).names(Role.TIME))
                            && DateTimes.isOne("2000-01-01 " + cell)))
        .boxed()
        .findFirst();
  }

  /** Eight digits, or figures with points, may be anything unless the heading calls them a date. */
  boolean holdsDatesAlone(int column) {
    boolean isCalledSo = new Heading(table.label(column)).hasAny(Set.of("date", "day"));
    return table.mostCells(
        column,
        cell ->
            DateText.isOne(cell)
                && (isCalledSo || cell.matches(".*(\\d{4}\\D|\\D\\d{4}|/\\d+/).*")));
  }
}
