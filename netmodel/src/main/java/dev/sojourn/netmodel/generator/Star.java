package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jgrapht.Graph;

/** Leaves n0, n1 and so on, each linked to the node hub. */
@Kind(name = "star", summary = "Leaves n0, n1 and so on, each linked to the node hub.")
public record Star(
    @Setting(value = "How many nodes beside the hub.", min = 1, max = Shapes.MOST_NODES) int leaves)
    implements Generator {
  @Override
  public Graph<String, Edge> generate(Findings findings) {
    Graph<String, Edge> graph = Shapes.empty();
    for (int i = 0; i < leaves; i++) {
      Shapes.join(graph, "hub", "n" + i);
    }
    return graph;
  }
}
