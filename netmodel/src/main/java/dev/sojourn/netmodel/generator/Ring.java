package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jgrapht.Graph;
import org.jgrapht.generate.RingGraphGenerator;

/** Nodes n0, n1 and so on in a circle. */
@Kind(name = "ring", summary = "Nodes n0, n1 and so on in a circle.")
public record Ring(@Setting(value = "How many nodes.", min = 3, max = Shapes.MOST_NODES) int nodes)
    implements Generator {
  @Override
  public Graph<String, Edge> generate(Findings findings) {
    return Shapes.from(new RingGraphGenerator<>(nodes));
  }
}
