package dev.sojourn.loadgen.pattern;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each node sends to one other and hears from one other, chosen at random once for all
 * replications.
 */
@Kind(name = "permutation", summary = "Each node sends to one other, and hears from one.")
public record Permutation(
    @Setting(Nodes.MEANING) List<String> nodes,
    @Setting(value = "Chooses the pairs.", byDefault = "1") long seed)
    implements TrafficPattern {
  /** Copies its lists, so that it cannot change. */
  public Permutation {
    nodes = List.copyOf(nodes);
  }

  @Override
  public List<Pair> pairs(List<String> allNodes, Findings findings) {
    List<String> chosen = Nodes.select(nodes, allNodes, 2, findings);
    List<String> partners = new ArrayList<>(chosen);
    RandomStream random = new Simulation(seed).random("permutation");
    // Shuffling until nobody has itself takes e tries, and favours no such permutation.
    while (IntStream.range(0, chosen.size()).anyMatch(i -> chosen.get(i).equals(partners.get(i)))) {
      for (int i = partners.size() - 1; i > 0; i--) {
        Collections.swap(partners, i, random.nextInt(i + 1));
      }
    }
    return IntStream.range(0, chosen.size())
        .mapToObj(i -> new Pair(chosen.get(i), partners.get(i), 1))
        .toList();
  }
}
