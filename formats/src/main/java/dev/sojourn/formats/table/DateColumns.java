package dev.sojourn.formats.table;

import dev.sojourn.formats.ClockForm;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the dates and times of day in a table, which may be in one column or in two. */
final class DateColumns {
  private final Table table;

  DateColumns(Table table) {
    this.table = table;
  }

  /** Returns a reader of the times in a column, in whichever form they are. */
  AmountColumn times(int column, ColumnUnits units, Supplier<BigDecimal> findUnit) {
    ClockColumn clock = new ClockColumn(table, column);
    Optional<Integer> dates = dateColumnOf(column);
    Optional<ClockForm> stated = units.clockForm();
    Optional<ClockForm> form =
        stated.isPresent() || dates.isPresent() ? stated : clock.guess(units.isGiven());
    if (form.equals(Optional.of(ClockForm.MINUTES_SECONDS))
        || stated.filter(clock::exceedsADay).isPresent()) {
      noteUnusedDays(column);
      return new AmountColumn(table, column, Role.TIME, findUnit, form.orElseThrow(), null);
    }
    Supplier<String> cell =
        form.isPresent() ? () -> clock.timeOfDay(form.get()) : () -> table.cell(column);
    Supplier<String> timestamps;
    Optional<Integer> days = form.isPresent() ? datesBeside(column) : dates;
    if (days.isPresent()) {
      table.input().guess("column " + table.quoted(days.get()) + " for the date", "columns");
      timestamps = () -> table.cell(days.get()) + " " + cell.get();
    } else if (!table.mostCells(column, DateTimes::hasDate)
        && (form.isPresent() || table.mostCells(column, DateTimes::isOne))) {
      timestamps = withDays(cell);
    } else {
      timestamps = whole(column, units);
    }
    if (timestamps == null) {
      noteUnusedDays(column);
    }
    return new AmountColumn(table, column, Role.TIME, findUnit, null, timestamps);
  }

  private Supplier<String> withDays(Supplier<String> timeOfDay) {
    Optional<DayColumn> days = DayColumn.of(table);
    if (days.isEmpty()) {
      return timeOfDay;
    }
    table.input().guess("column " + table.quoted(days.get().column()) + " for the day", "columns");
    return () -> days.get().date() + " " + timeOfDay.get();
  }

  /** Returns what gives each row's date and time from one column, or null if it holds numbers. */
  private @Nullable Supplier<String> whole(int column, ColumnUnits units) {
    if (table.mostCells(column, cell -> Decimals.parse(cell) != null)) {
      return units.isGiven() ? null : packedDates(column);
    } else if (table.mostCells(column, DateText::isOne)) {
      return () -> table.cell(column) + " 00:00";
    }
    return table.mostCells(column, DateTimes::isOne) ? () -> table.cell(column) : null;
  }

  /** 20300101 and 20300101100000 are also numbers. */
  private @Nullable Supplier<String> packedDates(int column) {
    String first = table.firstCells(column).findFirst().orElseThrow();
    boolean isCalledSo = isCalledDate(column);
    if (table.mostCells(column, DateTimes::isOne)) {
      table.input().guess("its times for dates, written as yyyyMMddHHmmss", "units");
      return () -> table.cell(column);
    }
    // Ten digits are far more often seconds since 1970.
    Predicate<String> isDate =
        cell ->
            cell.matches(isCalledSo ? "\\d{8}|20\\d{8}|\\d{12}" : "\\d{8}|\\d{12}")
                && DateText.isReal(cell.substring(0, 8));
    boolean isBareList = table.width() == 1 && table.header().isEmpty();
    if (isCalledSo
        ? table.mostCells(column, isDate)
        : !isBareList && table.firstCells(column).allMatch(isDate)) {
      String form = "yyyyMMddHHmm".substring(0, Math.min(12, first.length()));
      table.input().guess("its times for dates, written as " + form, "units");
      return () -> table.cell(column) + "0".repeat(14 - form.length());
    } else if (isCalledSo && table.mostCells(column, cell -> cell.matches("\\d{6}|\\d{8}"))) {
      throw table
          .input()
          .problem(
              table.firstLine(),
              "the date '"
                  + first
                  + "' does not show which figures are the year; write dates as 2024-02-01, or if"
                  + " it is a count give 'units' (--units), as in {time: s}");
    }
    return null;
  }

  /** Times since 1970 need no day beside them, but seconds since midnight do. */
  private void noteUnusedDays(int column) {
    if (table.mostCells(column, cell -> cell.matches("\\d{10}.*"))) {
      return;
    }
    IntStream.range(0, table.header().size())
        .filter(i -> i != column && isCalledDate(i) && table.firstCells(i).distinct().count() > 1)
        .forEach(
            i ->
                table
                    .input()
                    .assume(
                        "column "
                            + table.quoted(i)
                            + " was not used, so the times in "
                            + table.quoted(column)
                            + " must count on from day to day"));
  }

  private boolean isCalledDate(int column) {
    return new Heading(table.label(column)).callsItADate();
  }

  boolean anyColumnHoldsClocks() {
    return IntStream.range(0, table.width())
        .anyMatch(
            i ->
                dateColumnOf(i).isPresent() || new Heading(table.label(i)).clockForm().isPresent());
  }

  /** Returns the column with the dates that go with a column of times of day, if there is one. */
  private Optional<Integer> dateColumnOf(int column) {
    return datesBeside(column)
        .filter(
            i ->
                table.mostCells(
                    column,
                    cell ->
                        (cell.contains(":") || new Heading(table.label(column)).names(Role.TIME))
                            && DateTimes.isOne("2000-01-01 " + cell)));
  }

  private Optional<Integer> datesBeside(int column) {
    return IntStream.range(0, table.width())
        .filter(i -> i != column && holdsDatesAlone(i))
        .boxed()
        .findFirst();
  }

  /** Eight digits, or figures with points, may be anything unless the heading calls them a date. */
  boolean holdsDatesAlone(int column) {
    boolean isCalledSo = isCalledDate(column);
    return table.mostCells(
        column,
        cell ->
            DateText.isOne(cell)
                && (isCalledSo || cell.matches(".*(\\d{4}\\D|\\D\\d{4}|/\\d+/).*")));
  }
}
