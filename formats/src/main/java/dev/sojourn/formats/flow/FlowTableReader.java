package dev.sojourn.formats.flow;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.OptionalInt;

/** Reads a table with a time and a size for each flow, and perhaps its two ends. */
final class FlowTableReader {
  private FlowTableReader() {}

  static void read(Input input, FlowList list) {
    try (Table table = Table.open(input)) {
      Columns columns =
          new Columns(table)
              .require(
                  table.width() == 4 ? "time:s from to size:B" : "time:s size:B",
                  Role.TIME,
                  Role.SIZE);
      AmountColumn times = columns.amounts(Role.TIME);
      AmountColumn sizes = columns.amounts(Role.SIZE);
      OptionalInt from = columns.find(Role.FROM);
      OptionalInt to = columns.find(Role.TO);
      boolean hasEnds = from.isPresent() && to.isPresent();
      while (table.next()) {
        table.requireUsualWidth();
        if (hasEnds && (table.isMissing(from.getAsInt()) || table.isMissing(to.getAsInt()))) {
          throw table.problem("a flow needs two ends");
        }
        list.add(
            new ListedFlow(
                times.nanosSinceFirst(),
                hasEnds ? table.cell(from.getAsInt()) : "",
                hasEnds ? table.cell(to.getAsInt()) : "",
                sizes.manyBytes()),
            table.line());
      }
    }
  }
}
