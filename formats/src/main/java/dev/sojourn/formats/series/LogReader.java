package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.RowCount;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.Time;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of rates or delays. A row with no value keeps the previous value. */
final class LogReader {
  private static final Time USUAL_INTERVAL = Time.millis(10);
  private static final int FEWEST_ROWS_BEFORE_STEP_BACK = 10;
  private static final int MOST_STEPS_BACK = 3;

  private final Table table;
  private final Input input;
  private final Columns columns;
  private final Role role;
  private final BooleanSupplier allPingsLost;
  private final Steps steps = new Steps();
  private final RowCount withoutValue = new RowCount();
  private boolean beginsWithoutValue;
  private int rows;

  private LogReader(Table table, Columns columns, Role role) {
    this.table = table;
    this.input = table.input();
    this.columns = columns;
    this.role = role;
    this.allPingsLost = role == Role.BANDWIDTH ? () -> false : columns.allPingsLost();
  }

  static Steps rates(Input input) {
    try (Table table = Table.open(input)) {
      Columns columns =
          new Columns(table).require("time:s bandwidth:Mbps", Role.TIME, Role.BANDWIDTH);
      Steps steps = new LogReader(table, columns, Role.BANDWIDTH).timed();
      if (steps.end() == 0) {
        throw input.problem(
            0, "it lasts no time; a log needs two rows, and ends at the last one's time");
      }
      return steps;
    }
  }

  static Steps delays(Input input, @Nullable Time interval) {
    try (Table table = Table.open(input, true)) {
      Columns columns = new Columns(table);
      Role role = columns.likelier(Role.DELAY, Role.ROUND_TRIP);
      if (role == Role.ROUND_TRIP) {
        input.assume("took half of each round trip for the delay");
      }
      LogReader reader = new LogReader(table, columns, role);
      if (table.width() == 1 || (!columns.has(Role.TIME) && columns.has(role))) {
        columns.require("delay:ms", role);
        return reader.untimed(interval);
      }
      columns.require("time:s " + role.key() + ":ms", Role.TIME, role);
      if (interval != null) {
        throw input.problem(0, "it has times of its own; remove 'interval'");
      }
      Steps steps = reader.timed();
      // The last value lasts for the mean time between rows.
      steps.extend(Math.max(1, steps.end() / Math.max(1, reader.rows - 1)), input);
      return steps;
    }
  }

  private Steps timed() {
    AmountColumn times = columns.amounts(Role.TIME);
    AmountColumn values = columns.amounts(role);
    RowCount withoutTime = new RowCount();
    RowCount replacing = new RowCount();
    RowCount early = new RowCount();
    while (table.next()) {
      // In a table of times and values, a row with one cell is a time whose value is missing.
      if (table.width() != 2 || table.row().size() != 1 || times.column() != 0) {
        table.requireUsualWidth();
      }
      if (table.isMissing(times.column())) {
        withoutTime.add(table.line());
        continue;
      }
      long step = times.nanosSinceFirst() - steps.end();
      if (step < 0 && isSlightlyEarly(-step)) {
        early.add(table.line());
      } else if (step < 0) {
        throw table.problem(
            "this row's time is before the previous row's; sort the rows by time, or if it holds"
                + " several runs, keep one");
      }
      steps.extend(Math.max(0, step), input);
      if (take(values)
          && step == 0
          && steps.size() > 1
          && steps.time(steps.size() - 2) == steps.end()) {
        replacing.add(table.line());
      }
    }
    if (rows == 0 && !withoutTime.isEmpty()) {
      throw input.problem(0, "it has no times in column " + table.quoted(times.column()));
    }
    if (rows > 1 && steps.end() == 0 && steps.size() > 0) {
      throw table.problem(
          "it lasts no time, since all rows have the same time in column "
              + table.quoted(times.column())
              + "; if another column holds the time, give 'columns' (--columns), as in"
              + " [time=HEADING]");
    }
    withoutTime.say(input, "no time", "passed over");
    replacing.say(input, "the same time as the value before", "the later value holds");
    early.say(input, "a time just before the row above", "taken to be at the same time");
    return finish(values);
  }

  /** A phone's clock is corrected now and then, by a step or two of a long log. */
  private boolean isSlightlyEarly(long nanos) {
    return rows >= FEWEST_ROWS_BEFORE_STEP_BACK && nanos / MOST_STEPS_BACK <= steps.end() / rows;
  }

  private Steps untimed(@Nullable Time interval) {
    AmountColumn values = columns.amounts(role);
    if (interval == null) {
      input.assume(
          "it gives no times, so its values were taken to be "
              + USUAL_INTERVAL
              + " apart; 'interval' sets that");
      IntStream.range(0, table.width())
          .filter(i -> i != values.column() && table.rises(i))
          .findFirst()
          .ifPresent(
              i ->
                  input.assume(
                      "column "
                          + table.quoted(i)
                          + " rises as a time would, but was not used; if it is the time, set"
                          + " 'columns'"));
    }
    while (table.next()) {
      table.requireUsualWidth();
      take(values);
      steps.extend((interval != null ? interval : USUAL_INTERVAL).nanos(), input);
    }
    return finish(values);
  }

  /** Returns whether the row has a value. Tools write a delay of -1 where they measured none. */
  private boolean take(AmountColumn values) {
    rows++;
    if (table.isMissing(values.column())
        || allPingsLost.getAsBoolean()
        || (role != Role.BANDWIDTH && table.cell(values.column()).matches("-1([.,]0*)?"))) {
      withoutValue.add(table.line());
      beginsWithoutValue |= steps.size() == 0;
      return false;
    }
    steps.add(values.value().doubleValue() * (role == Role.ROUND_TRIP ? 0.5 : 1), input);
    return true;
  }

  private Steps finish(AmountColumn values) {
    String column = "column " + table.quoted(values.column());
    if (steps.size() == 0) {
      throw input.problem(0, "it has no values" + (rows > 0 ? " in " + column : ""));
    }
    withoutValue.say(
        input,
        "no value in " + column,
        "the value before holds" + (beginsWithoutValue ? ", or at the start the first one" : ""));
    return steps;
  }
}
