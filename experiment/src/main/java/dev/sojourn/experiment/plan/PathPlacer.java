package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.netmodel.layout.Site;
import dev.sojourn.netmodel.layout.Wiring;
import dev.sojourn.settings.Findings;
import java.util.ArrayList;
import java.util.List;

/** Finds the links of the paths that a flow names. */
final class PathPlacer {
  private static final int MOST_PATHS = 64;

  private PathPlacer() {}

  /** Returns the directions of each path. */
  static List<List<Integer>> placeAll(
      Flow flow, Site from, Site to, Wiring wiring, Findings findings) {
    if (!findings.isSound() || flow.paths().isEmpty()) {
      return List.of();
    } else if (flow.paths().size() > MOST_PATHS) {
      findings.error("a flow has at most " + MOST_PATHS + " paths, but got " + flow.paths().size());
      return List.of();
    }
    List<List<Integer>> placed = new ArrayList<>();
    for (List<String> nodes : flow.paths()) {
      Findings atPath = findings.at(placed.size());
      List<Integer> path = wiring.path(nodes, atPath);
      if (atPath.isSound()
          && (path.isEmpty()
              || !wiring.endOf(path.get(0) ^ 1).equals(from)
              || !wiring.endOf(path.get(path.size() - 1)).equals(to))) {
        atPath.error(
            "a path of this flow begins with '"
                + from.name()
                + "' and ends with '"
                + to.name()
                + "', but got "
                + nodes);
      } else if (placed.contains(path) && path.stream().anyMatch(wiring::hasParallel)) {
        atPath.warning(
            "unused-paths",
            "this path takes the same links as an earlier one; write b#2 for a node b that is to be"
                + " reached by the second link");
      }
      placed.add(path);
    }
    return List.copyOf(placed);
  }
}
