package dev.sojourn.netmodel.layout;

import dev.sojourn.settings.Findings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a path that is written as a list of nodes. As in a link's name, {@code b#2} means b by the
 * second link that leads there. A medium between two stations need not be named.
 */
final class PathSelector {
  private static final Pattern ORDINAL = Pattern.compile("(.*)#(\\d{1,9})");

  private PathSelector() {}

  /** Returns no directions if it reports a mistake. */
  static List<Integer> select(List<String> names, Wiring wiring, Findings findings) {
    List<Integer> directions = new ArrayList<>();
    Set<Site> passed = new HashSet<>();
    Site last = null;
    for (int i = 0; i < names.size(); i++) {
      Matcher numbered = ORDINAL.matcher(names.get(i));
      boolean hasOrdinal = wiring.find(names.get(i)) == null && numbered.matches();
      Site site =
          wiring.node(hasOrdinal ? numbered.group(1) : names.get(i), findings.at(i)).orElse(null);
      if (site == null) {
        return List.of();
      } else if (!passed.add(site)) {
        findings.at(i).error("the path comes to '" + site.name + "' a second time");
        return List.of();
      }
      if (last != null) {
        List<Integer> step =
            step(
                last,
                site,
                hasOrdinal ? Integer.parseInt(numbered.group(2)) : 1,
                wiring,
                findings.at(i));
        if (step.isEmpty()) {
          return step;
        }
        directions.addAll(step);
      }
      last = site;
    }
    return List.copyOf(directions);
  }

  private static List<Integer> step(
      Site from, Site to, int ordinal, Wiring wiring, Findings findings) {
    if (wiring.between(from, to).isEmpty() && ordinal == 1) {
      for (Site medium : wiring.neighbours(from)) {
        if (medium.isMedium() && !wiring.between(medium, to).isEmpty()) {
          return List.of(
              LinkSelector.direction(from, medium, 1, wiring, findings),
              LinkSelector.direction(medium, to, 1, wiring, findings));
        }
      }
    }
    int direction = LinkSelector.direction(from, to, ordinal, wiring, findings);
    return direction < 0 ? List.of() : List.of(direction);
  }
}
