package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import org.jgrapht.Graph;

/** Nodes numbered row by row from n0, each linked to its four neighbours. */
@Kind(name = "grid", summary = "Nodes numbered row by row from n0, each linked to its neighbours.")
public record Grid(
    @Setting(value = "How many rows.", min = 1) int rows,
    @Setting(value = "How many columns.", min = 1) int columns)
    implements Generator, Validated {
  @Override
  public void validate(Findings findings) {
    Shapes.requireAtMost((double) rows * columns, Shapes.MOST_NODES, "nodes", findings);
  }

  @Override
  public Graph<String, Edge> generate(Findings findings) {
    int nodes = rows * columns;
    Graph<String, Edge> graph = Shapes.numbered(nodes);
    List<String> names = List.copyOf(graph.vertexSet());
    for (int i = 0; i < nodes; i++) {
      if ((i + 1) % columns != 0) {
        graph.addEdge(names.get(i), names.get(i + 1));
      }
      if (i + columns < nodes) {
        graph.addEdge(names.get(i), names.get(i + columns));
      }
    }
    return graph;
  }
}
