package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;

/** Reads demands as rows of {@code from to value}, or as a square table with the nodes' names. */
final class MatrixReader {
  private MatrixReader() {}

  static void read(Input input, GraphBuilder graph) {
    try (Table table = Table.open(input)) {
      Columns columns = Columns.ofGraph(table);
      boolean isList = columns.has(Role.DEMAND) || (table.width() == 3 && table.header().isEmpty());
      if (isList || table.header().isEmpty()) {
        readRows(table, columns.require("from to demand", Role.FROM, Role.TO, Role.DEMAND), graph);
      } else {
        readSquare(table, graph);
      }
    }
  }

  private static void readRows(Table table, Columns columns, GraphBuilder graph) {
    int from = columns.find(Role.FROM).orElseThrow();
    int to = columns.find(Role.TO).orElseThrow();
    int demand = columns.find(Role.DEMAND).orElseThrow();
    while (table.next()) {
      table.requireUsualWidth();
      add(table.cell(from), table.cell(to), table, demand, graph);
    }
  }

  private static void readSquare(Table table, GraphBuilder graph) {
    while (table.next()) {
      table.requireUsualWidth();
      for (int column = 1; column < table.row().size(); column++) {
        if (!table.cell(column).isEmpty() && !table.cell(column).equals("-")) {
          add(table.cell(0), table.header().get(column), table, column, graph);
        }
      }
    }
  }

  private static void add(String from, String to, Table table, int column, GraphBuilder graph) {
    graph.mention(from, table.line());
    graph.mention(to, table.line());
    graph.demand(from, to, table.plainCell(column), table.line());
  }
}
