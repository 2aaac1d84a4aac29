package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.stream.DoubleStream;

/** Reads a column of numbers. */
public final class Sample {
  private Sample() {}

  /** Returns them in the file's order. Of several columns, it takes the one headed "value". */
  public static double[] read(Input input) {
    try (Table table = Table.open(input, true)) {
      int column = new Columns(table).require("value", Role.VALUE).find(Role.VALUE).orElseThrow();
      DoubleStream.Builder values = DoubleStream.builder();
      int count = 0;
      for (; table.next(); count++) {
        table.requireUsualWidth();
        double value = table.number(column, "value").doubleValue();
        if (count == Steps.MOST || Math.abs(value) > 1e100) {
          throw table.problem(
              "this is beyond the limits of " + Steps.MOST + " values, each up to 1e100");
        }
        values.add(value);
      }
      if (count == 0) {
        throw input.problem(0, "it has no numbers");
      }
      return values.build().toArray();
    }
  }
}
