package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Table;

/** Reads the output of Inet: two counts, then so many nodes, then so many weighted links. */
final class InetReader {
  private InetReader() {}

  static void read(Input input, GraphBuilder graph) {
    try (Table table = Table.open(input)) {
      if (!table.next() || table.row().size() != 2) {
        throw table.problem("an Inet file starts with its numbers of nodes and of links");
      }
      long nodes = table.number(0, "number of nodes").longValue();
      long links = table.number(1, "number of links").longValue();
      long rows = 0;
      for (; table.next(); rows++) {
        if (table.row().size() != 3) {
          throw table.problem("expected '" + (rows < nodes ? "id x y" : "from to weight") + "'");
        } else if (rows < nodes) {
          graph.declare(table.cell(0), table.line());
        } else {
          graph
              .link(table.cell(0), table.cell(1), false, table.line())
              .put("weight", table.plainCell(2));
        }
      }
      if (rows != nodes + links) {
        throw table.problem(
            "its first row promises "
                + nodes
                + " nodes and "
                + links
                + " links, but "
                + rows
                + " rows follow");
      }
    }
  }
}
