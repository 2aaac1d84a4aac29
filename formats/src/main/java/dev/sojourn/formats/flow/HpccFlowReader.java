package dev.sojourn.formats.flow;

import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads the flows of HPCC's simulator: their number, and then {@code from to priority port bytes
 * seconds}. Simulators derived from it leave out the port.
 */
final class HpccFlowReader {
  private HpccFlowReader() {}

  static void read(Input input, FlowList list) {
    try (Lines lines = new Lines(input)) {
      List<String> first = Fields.next(lines);
      if (first == null || first.size() != 1) {
        throw lines.problem("an HPCC flow file starts with its number of flows");
      }
      long count = Fields.count(first.get(0), "number of flows", input, lines.number());
      BigDecimal unit = input.statedUnit(Dimension.TIME).orElse(BigDecimal.ONE);
      Set<String> priorities = new HashSet<>();
      int width = 0;
      for (long i = 0; i < count; i++) {
        List<String> row = Fields.next(lines);
        if (row == null) {
          throw input.problem(
              0, "its first row promises " + count + " flows, but " + i + " follow");
        }
        width = i == 0 ? row.size() : width;
        if (row.size() != width || width < 5 || width > 6) {
          throw lines.problem("expected 'from to priority port bytes seconds'");
        } else if (width == 6 && (row.get(4).contains(".") || row.get(3).length() > 5)) {
          throw lines.problem(
              "this looks like the older 'from to priority packets start stop', whose packets have"
                  + " no size; expected 'from to priority port bytes seconds'");
        }
        int line = lines.number();
        priorities.add(row.get(2));
        list.add(
            new ListedFlow(
                Fields.nanos(
                    Fields.amount(row.get(width - 1), "time", input, line).multiply(unit),
                    input,
                    line),
                Long.toString(Fields.count(row.get(0), "node", input, line)),
                Long.toString(Fields.count(row.get(1), "node", input, line)),
                Fields.count(row.get(width - 2), "size", input, line)),
            line);
      }
      if (priorities.size() > 1) {
        input.assume("its flows differ in priority, which is not imported");
      }
      if (Fields.next(lines) != null) {
        input.assume(
            "its first row counts "
                + count
                + " flows, so from line "
                + lines.number()
                + " on it was not read, as in HPCC");
      }
    }
  }
}
