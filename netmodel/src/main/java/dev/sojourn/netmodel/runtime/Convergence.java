package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/**
 * Times how long routes take to settle after the start, and after each failure or repair. A spell
 * has a time only if it ends with working routes between all connected nodes, and none between
 * others.
 */
final class Convergence {
  private final Network network;
  private final ForwardingTables tables;
  private long spellStart;
  private double startupSeconds = Double.NaN;
  private double longestSeconds = Double.NEGATIVE_INFINITY;
  private boolean hasFailed;

  Convergence(Network network, ForwardingTables tables) {
    this.network = network;
    this.tables = tables;
  }

  /** Is called just before the topology changes, and at the end of the run. */
  void endSpell() {
    long now = network.simulation.now();
    if (now == spellStart) {
      return;
    }
    boolean isRight = areTablesRight();
    hasFailed |= !isRight;
    double seconds =
        isRight ? Nanos.toSeconds(Math.max(0, tables.lastChangeAt() - spellStart)) : Double.NaN;
    if (spellStart == 0) {
      startupSeconds = seconds;
    } else {
      longestSeconds = Math.max(longestSeconds, seconds);
    }
    spellStart = now;
  }

  boolean hasFailed() {
    return hasFailed;
  }

  List<Meters.Reading> read() {
    return List.of(
        new Meters.Reading("startup_convergence_s", Host.Measure.SAMPLE, startupSeconds),
        new Meters.Reading(
            "convergence_s",
            Host.Measure.SAMPLE,
            longestSeconds < 0 ? Double.NaN : longestSeconds));
  }

  private boolean areTablesRight() {
    Layout layout = network.layout;
    int[] nodes =
        IntStream.range(0, layout.nodes().size()).filter(node -> !layout.isMedium(node)).toArray();
    UnionFind<Integer> parts =
        new UnionFind<>(
            IntStream.range(0, layout.nodes().size()).boxed().collect(Collectors.toSet()));
    for (Direction direction : layout.directions()) {
      if (!network.outages.isDown(direction.index())
          && !network.outages.isDown(direction.index() ^ 1)) {
        parts.union(direction.from(), direction.to());
      }
    }
    for (int destination : nodes) {
      boolean[] reaches = new boolean[layout.nodes().size()];
      reaches[destination] = true;
      for (int node : nodes) {
        // Over a link that works one way only, a route is right if it works, and so is having none.
        boolean needsWay =
            parts.inSameSet(node, destination) || tables.way(node, destination) != null;
        if (needsWay && !leadsTo(destination, node, reaches)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean leadsTo(int destination, int from, boolean[] reaches) {
    List<Integer> passed = new ArrayList<>();
    for (int node = from; !reaches[node]; ) {
      Link[] way = tables.way(node, destination);
      if (way == null
          || passed.size() > reaches.length
          || Arrays.stream(way).anyMatch(link -> network.outages.isDown(link.direction.index()))) {
        return false;
      }
      passed.add(node);
      node = way[way.length - 1].direction.to();
    }
    passed.forEach(node -> reaches[node] = true);
    return true;
  }
}
