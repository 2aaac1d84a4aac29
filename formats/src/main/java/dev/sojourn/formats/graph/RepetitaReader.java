package dev.sojourn.formats.graph;

import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.settings.FileUnits;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the graphs and demands of REPETITA. A section has its name and count, a line of headings,
 * and rows. Nodes are referred to by their place in the list, from 0.
 */
final class RepetitaReader {
  /** In microseconds, 20 km of fibre. No wide-area network has only shorter links. */
  private static final int LEAST_LONGEST_DELAY = 100;

  private final Input input;
  private final Lines lines;
  private @Nullable List<String> row;
  private int rows;
  private double longestDelay;

  private RepetitaReader(Input input, Lines lines) {
    this.input = input;
    this.lines = lines;
    row = Fields.next(lines);
  }

  static void readGraph(Input input, GraphBuilder graph) {
    graph.countOppositesOnce();
    graph.useUnits(FileUnits.NONE.withBandwidth("kbps").withDelay("us"));
    try (Lines lines = new Lines(input)) {
      RepetitaReader reader = new RepetitaReader(input, lines);
      reader.section("NODES", "label x y", "EDGES", node -> reader.addNode(node, graph));
      reader.section("EDGES", "label src dest weight bw delay", "", e -> reader.addEdge(e, graph));
      if (reader.longestDelay < LEAST_LONGEST_DELAY && !input.isUnitStated(Dimension.DELAY)) {
        input.assume(
            "all its delays are under "
                + LEAST_LONGEST_DELAY
                + "us, so they may be in ms; if so, give 'units: {delay: ms}'");
      }
    }
  }

  static void readDemands(Input input, GraphBuilder graph) {
    try (Lines lines = new Lines(input)) {
      new RepetitaReader(input, lines)
          .section(
              "DEMANDS",
              "label src dest bw",
              "",
              row -> {
                graph.mention(row.get(1), lines.number());
                graph.mention(row.get(2), lines.number());
                graph.demand(row.get(1), row.get(2), row.get(3), lines.number());
              });
    }
  }

  private void addNode(List<String> node, GraphBuilder graph) {
    String id = String.valueOf(rows);
    String label = node.get(0);
    // A scenario looks for names before ids, so a demand would find the wrong node.
    boolean isOtherId = label.matches("\\d++") && !label.equals(id);
    graph
        .declare(id, lines.number())
        .putAll(
            Map.of(
                "label", isOtherId ? label + " (" + id + ")" : label,
                "x", node.get(1),
                "y", node.get(2)));
  }

  private void addEdge(List<String> edge, GraphBuilder graph) {
    double delay = Fields.amount(edge.get(5), "delay", input, lines.number()).doubleValue();
    longestDelay = Math.max(longestDelay, delay);
    graph
        .link(edge.get(1), edge.get(2), true, lines.number())
        .putAll(Map.of("weight", edge.get(3), "bandwidth", edge.get(4), "delay", edge.get(5)));
  }

  private void section(String name, String layout, String next, Consumer<List<String>> action) {
    List<String> title = row;
    int line = lines.number();
    List<String> headings = Fields.of(layout);
    if (title == null || !title.get(0).equals(name) || !headings.equals(Fields.next(lines))) {
      throw input.problem(line, "expected '" + name + "', and below it '" + layout + "'");
    }
    rows = 0;
    for (; (row = Fields.next(lines)) != null && !row.get(0).equals(next); rows++) {
      if (row.size() != headings.size()) {
        throw lines.problem("expected '" + layout + "'");
      }
      action.accept(row);
    }
    if (title.size() > 1 && Fields.count(title.get(1), "count", input, line) != rows) {
      throw input.problem(line, "this promises " + title.get(1) + " rows, but " + rows + " follow");
    }
  }
}
