package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import org.jgrapht.Graph;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;

/**
 * Preferential attachment. It starts from {@code linksPerNode + 1} nodes all linked to each other,
 * and each further node links to earlier ones, preferring those with many links.
 */
@Kind(
    name = "barabasi-albert",
    summary = "Each new node links to earlier ones, preferring those with many links.")
public record BarabasiAlbert(
    @Setting(value = "How many nodes.", min = 2, max = Shapes.MOST_NODES) int nodes,
    @Setting(value = "How many links each new node brings.", byDefault = "2", min = 1)
        int linksPerNode,
    @Setting(
            value = "Which of the random graphs; the run's seed does not change it.",
            byDefault = "1")
        long seed)
    implements Generator, Validated {
  @Override
  public void validate(Findings findings) {
    if (linksPerNode >= nodes) {
      findings
          .at("links_per_node")
          .error("must be below the " + nodes + " nodes, but got " + linksPerNode);
    } else {
      Shapes.requireAtMost((double) nodes * linksPerNode, Shapes.MOST_LINKS, "links", findings);
    }
  }

  @Override
  public Graph<String, Edge> generate(Findings findings) {
    return Shapes.from(
        new BarabasiAlbertGraphGenerator<>(
            linksPerNode + 1, linksPerNode, nodes, Shapes.random(seed).nextLong()));
  }
}
