package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Rocketfuel's router maps, in which each router lists its neighbours. */
final class RocketfuelReader {
  private static final Pattern ROUTER = Pattern.compile("\\s*(\\d++)\\s++@.*?->(.*)");
  private static final Pattern NEIGHBOUR = Pattern.compile("<(\\d++)>");

  private RocketfuelReader() {}

  static void read(Input input, GraphBuilder graph) {
    graph.countOppositesOnce();
    Map<String, Integer> neighbours = new LinkedHashMap<>();
    int external = 0;
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        Matcher router = ROUTER.matcher(line);
        if (router.matches()) {
          graph.declare(router.group(1), lines.number());
          for (Matcher neighbour = NEIGHBOUR.matcher(router.group(2)); neighbour.find(); ) {
            graph.link(router.group(1), neighbour.group(1), true, lines.number());
            neighbours.putIfAbsent(neighbour.group(1), lines.number());
          }
        } else if (line.matches("\\s*-\\d+\\s.*")) {
          external++;
        } else if (!Words.of(line).isEmpty()) {
          throw lines.problem("a router is 'uid @place ... -> <uid> <uid> ... =name rN'");
        }
      }
    }
    neighbours.keySet().removeIf(graph::has);
    neighbours.forEach(graph::mention);
    if (!neighbours.isEmpty()) {
      input.assume(neighbours.size() + " routers appear only as neighbours, and were added");
    }
    if (external > 0) {
      input.assume(external + " routers of other networks were left out");
    }
  }
}
