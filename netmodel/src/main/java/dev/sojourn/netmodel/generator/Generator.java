package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Family;
import dev.sojourn.settings.Findings;
import org.jgrapht.Graph;

/** The settings of a rule that makes a topology. The same settings always make the same one. */
@Family(name = "generator")
public interface Generator {
  /**
   * Returns a graph whose vertices are the nodes' names, and reports anything that it had to add.
   */
  Graph<String, Edge> generate(Findings findings);
}
