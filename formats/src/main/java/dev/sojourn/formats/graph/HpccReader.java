package dev.sojourn.formats.graph;

import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.util.List;
import java.util.Map;

/**
 * Reads a topology of HPCC's simulator: the numbers of nodes, switches and links, the switches, and
 * then {@code from to rate delay error_rate}.
 */
final class HpccReader {
  private HpccReader() {}

  static void read(Input input, GraphBuilder graph) {
    try (Lines lines = new Lines(input)) {
      List<String> counts = Fields.next(lines);
      if (counts == null || counts.size() != 3) {
        throw lines.problem(
            "an HPCC topology starts with its numbers of nodes, switches and links");
      }
      long nodes = Fields.count(counts.get(0), "number of nodes", input, lines.number());
      long switches = Fields.count(counts.get(1), "number of switches", input, lines.number());
      long links = Fields.count(counts.get(2), "number of links", input, lines.number());
      for (long node = 0; node < nodes; node++) {
        graph.declare(Long.toString(node), lines.number());
      }
      for (long listed = 0; listed < switches; ) {
        List<String> ids = Fields.next(lines);
        if (ids == null || listed + ids.size() > switches || !ids.stream().allMatch(graph::has)) {
          throw lines.problem("expected the ids of " + switches + " switches, each below " + nodes);
        }
        listed += ids.size();
      }
      for (long i = 0; i < links; i++) {
        List<String> row = Fields.next(lines);
        if (row == null) {
          throw input.problem(
              0, "its first row promises " + links + " links, but " + i + " follow");
        } else if (row.size() != 5) {
          throw lines.problem("expected 'from to rate delay error_rate'");
        }
        Map<String, String> link = graph.link(row.get(0), row.get(1), false, lines.number());
        link.put("bandwidth", row.get(2));
        link.put("delay", row.get(3));
        link.put("loss", row.get(4));
      }
      if (Fields.next(lines) != null) {
        input.assume(
            "its first row counts "
                + links
                + " links, so from line "
                + lines.number()
                + " on it was not read, as in HPCC");
      }
    }
  }
}
