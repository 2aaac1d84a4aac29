package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.RowCount;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a column of numbers. */
public final class Sample {
  private static final int FEWEST_EVEN_TIMES = 8;
  private static final int FEWEST_UNEVEN_TIMES = 50;

  /**
   * The most that evenly spaced times may deviate from a straight line, as a share of their span.
   */
  private static final double EVEN = 0.15;

  private Sample() {}

  /**
   * Returns whether a column seems to hold the times of a recording. Those only rise, as a sorted
   * sample does, but they rise evenly, or are many whole numbers that begin near zero.
   */
  public static boolean looksLikeTimes(Input input) {
    double[] values = read(input);
    int last = values.length - 1;
    double span = values[last] - values[0];
    if (span <= 0
        || values[0] < 0
        || IntStream.range(0, last).anyMatch(i -> values[i] > values[i + 1])) {
      return false;
    }
    long distinct = 1 + IntStream.range(0, last).filter(i -> values[i] < values[i + 1]).count();
    boolean isEven =
        IntStream.rangeClosed(0, last)
            .allMatch(i -> Math.abs((values[i] - values[0]) / span - (double) i / last) < EVEN);
    boolean isLikeMahimahi =
        values[0] <= span / 20 && Arrays.stream(values).allMatch(value -> value % 1 == 0);
    return (isEven && distinct >= FEWEST_EVEN_TIMES)
        || (isLikeMahimahi && distinct >= FEWEST_UNEVEN_TIMES);
  }

  /** Returns them in the file's order. Of several columns, it takes the one headed "value". */
  public static double[] read(Input input) {
    try (Table table = Table.open(input, true)) {
      int column = new Columns(table).require("value", Role.VALUE).find(Role.VALUE).orElseThrow();
      DoubleStream.Builder values = DoubleStream.builder();
      int count = 0;
      RowCount withoutValue = new RowCount();
      while (table.next()) {
        table.requireUsualWidth();
        if (table.isMissing(column)) {
          withoutValue.add(table.line());
          continue;
        }
        double value = table.number(column, "value").doubleValue();
        if (count == Steps.MOST || Math.abs(value) > 1e100) {
          throw table.problem(
              "this is beyond the limits of " + Steps.MOST + " values, each up to 1e100");
        }
        values.add(value);
        count++;
      }
      withoutValue.say(input, "no value", "left out");
      if (count == 0) {
        throw input.problem(0, "it has no numbers");
      }
      return values.build().toArray();
    }
  }
}
