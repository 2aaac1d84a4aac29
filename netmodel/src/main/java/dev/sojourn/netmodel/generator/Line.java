package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jgrapht.Graph;
import org.jgrapht.generate.LinearGraphGenerator;

/** Nodes n0, n1 and so on, each linked to the next. */
@Kind(name = "line", summary = "Nodes n0, n1 and so on, each linked to the next.")
public record Line(@Setting(value = "How many nodes.", min = 2, max = Shapes.MOST_NODES) int nodes)
    implements Generator {
  @Override
  public Graph<String, Edge> generate(Findings findings) {
    return Shapes.from(new LinearGraphGenerator<>(nodes));
  }
}
