package dev.sojourn.netmodel.layout;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Finds shortest paths on demand, remembering the distances to the most recent destinations. */
public final class RouteFinder {
  private static final int MOST_DISTANCES_KEPT = 2_000_000;

  private final RouteCosts costs;
  private final DistanceSearch search;
  private final Map<Integer, long[]> recent = new LinkedHashMap<>(16, 0.75f, true);

  public RouteFinder(RouteCosts costs) {
    this.costs = costs;
    this.search = new DistanceSearch(costs);
  }

  /**
   * Returns the directions along a shortest path. One number is drawn if equal paths part, and none
   * otherwise. It is hashed with the links' names, so the order in which they were listed is no
   * matter.
   */
  public int[] route(int from, int to, RandomGenerator random) {
    long[] distances = distancesTo(to);
    if (distances[from] == DistanceSearch.UNREACHED) {
      throw new IllegalArgumentException("no path leads from node " + from + " to node " + to);
    }
    IntStream.Builder route = IntStream.builder();
    Long flowHash = null;
    for (int node = from; node != to; ) {
      int chosen = -1;
      for (int i = costs.firstOut[node]; i < costs.firstOut[node + 1]; i++) {
        if (distances[costs.neighbour[i]] + costs.costOut[i] != distances[node]) {
          continue;
        }
        if (chosen >= 0 && flowHash == null) {
          flowHash = random.nextLong();
        }
        if (chosen < 0 || (flowHash != null && score(i, flowHash) > score(chosen, flowHash))) {
          chosen = i;
        }
      }
      route.add(costs.direction[chosen]);
      node = costs.neighbour[chosen];
    }
    return route.build().toArray();
  }

  private long score(int position, long flowHash) {
    return Hashes.mix(flowHash ^ Hashes.of(costs.directions.get(costs.direction[position]).name()));
  }

  private long[] distancesTo(int destination) {
    long[] distances = recent.get(destination);
    if (distances == null) {
      if ((long) recent.size() * costs.nodes() > MOST_DISTANCES_KEPT) {
        Iterator<long[]> oldest = recent.values().iterator();
        distances = oldest.next();
        oldest.remove();
      } else {
        distances = new long[costs.nodes()];
      }
      search.fill(distances, destination);
      recent.put(destination, distances);
    }
    return distances;
  }
}
