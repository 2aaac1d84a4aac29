package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import org.jgrapht.Graph;

/** A full tree, numbered level by level from the root n0. */
@Kind(name = "tree", summary = "A full tree, numbered level by level from the root n0.")
public record Tree(
    @Setting(value = "How many links lead from the root to a leaf.", min = 1) int depth,
    @Setting(value = "How many children a node has.", byDefault = "2", min = 2) int fanout)
    implements Generator, Validated {
  @Override
  public void validate(Findings findings) {
    Shapes.requireAtMost(nodes(), Shapes.MOST_NODES, "nodes", findings);
  }

  @Override
  public Graph<String, Edge> generate(Findings findings) {
    Graph<String, Edge> graph = Shapes.empty();
    for (int child = 1, nodes = (int) nodes(); child < nodes; child++) {
      Shapes.join(graph, "n" + (child - 1) / fanout, "n" + child);
    }
    return graph;
  }

  private double nodes() {
    return (Math.pow(fanout, depth + 1.0) - 1) / (fanout - 1);
  }
}
