package dev.sojourn.experiment.plan;

import dev.sojourn.loadgen.Load;
import dev.sojourn.netmodel.layout.Site;
import dev.sojourn.netmodel.layout.Wiring;
import dev.sojourn.settings.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of a load that names its own, as a connection matrix does. */
final class PairPlacer {
  /** Files number their hosts, and generators call them h0 or n0 and so on. */
  private static final List<String> PREFIXES = List.of("", "h", "n");

  private PairPlacer() {}

  /** Returns the pairs in order, or none after reporting a mistake. */
  static List<Plan.PlacedPair> placeAll(List<Load.Pair> pairs, Wiring wiring, Findings findings) {
    List<String> names =
        pairs.stream().flatMap(pair -> Stream.of(pair.from(), pair.to())).distinct().toList();
    String prefix =
        PREFIXES.stream()
            .max(
                Comparator.comparingLong(
                    each ->
                        names.stream().filter(name -> wiring.hasNode(named(each, name))).count()))
            .orElseThrow();
    if (!prefix.isEmpty()) {
      findings.note(
          "the load's node " + names.get(0) + " is " + named(prefix, names.get(0)) + ", and so on");
    }
    List<Plan.PlacedPair> placed = new ArrayList<>();
    for (Load.Pair pair : pairs) {
      Site from = site(named(prefix, pair.from()), wiring, findings);
      Site to = from == null ? null : site(named(prefix, pair.to()), wiring, findings);
      if (from == null || to == null) {
        return List.of();
      } else if (from.equals(to)
          || from.isMedium()
          || to.isMedium()
          || !wiring.connects(from, to)) {
        findings.error(
            "it has a flow from '"
                + from.name()
                + "' to '"
                + to.name()
                + "', which are not two different nodes with a path between them");
        return List.of();
      }
      placed.add(new Plan.PlacedPair(from.index(), to.index()));
    }
    return placed;
  }

  private static String named(String prefix, String name) {
    return name.matches("\\d+") ? prefix + name : name;
  }

  private static @Nullable Site site(String name, Wiring wiring, Findings findings) {
    if (name.matches("[hn]?\\d+") && !wiring.hasNode(name)) {
      findings.error(
          "it needs a node '"
              + name
              + "', which the topology lacks; list under 'nodes' those that its numbers stand"
              + " for, or give the flow 'from' and 'to'");
      return null;
    }
    return wiring.node(name, findings).orElse(null);
  }
}
