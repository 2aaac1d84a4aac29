package dev.sojourn.netmodel.generator;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jgrapht.Graph;

/** Senders s0, s1 … on the router left, and receivers r0, r1 … on the router right. */
@Kind(
    name = "dumbbell",
    summary = "Senders s0, s1 and so on at left, and receivers r0, r1 and so on at right.")
public record Dumbbell(
    @Setting(value = "How many senders, and receivers.", min = 1, max = Shapes.MOST_NODES / 2)
        int pairs,
    @Setting(value = "What the link between left and right is like.", byDefault = "{}")
        LinkSettings bottleneck)
    implements Generator {
  @Override
  public Graph<String, Edge> generate(Findings findings) {
    Graph<String, Edge> graph = Shapes.empty();
    graph.addVertex("left");
    graph.addVertex("right");
    graph.addEdge("left", "right", new Edge(bottleneck));
    for (int i = 0; i < pairs; i++) {
      Shapes.join(graph, "s" + i, "left");
      Shapes.join(graph, "right", "r" + i);
    }
    return graph;
  }
}
