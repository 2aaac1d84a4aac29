package dev.sojourn.netmodel.layout;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds nodes' distances to one destination, on plain arrays. */
final class DistanceSearch {
  static final long UNREACHED = Long.MAX_VALUE;
  static final int ALL = -1;

  private final RouteCosts costs;

  // A queue when all costs are equal, and otherwise a binary heap that may hold a node twice.
  private final int[] nodes;
  private final long[] keys;
  private int size;
  private boolean @Nullable [] isDown;

  DistanceSearch(RouteCosts costs) {
    this.costs = costs;
    nodes = new int[costs.areAllEqual ? costs.nodes() : costs.direction.length + 1];
    keys = new long[costs.areAllEqual ? 0 : nodes.length];
  }

  void avoid(boolean[] downByDirection) {
    isDown = downByDirection;
  }

  private boolean leadsIn(int position) {
    return isDown == null || !isDown[costs.direction[position] ^ 1];
  }

  /**
   * Stops once it knows the distance of a node, or goes on to the end if that is {@link #ALL}.
   * Returns up to which distance the results are final.
   */
  long fill(long[] distances, int destination, int wanted) {
    Arrays.fill(distances, UNREACHED);
    distances[destination] = 0;
    return costs.areAllEqual
        ? breadthFirst(distances, destination, wanted)
        : dijkstra(distances, destination, wanted);
  }

  private long breadthFirst(long[] distances, int destination, int wanted) {
    nodes[0] = destination;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = nodes[head];
      if (node == wanted) {
        return distances[node];
      }
      for (int i = costs.firstOut[node], end = costs.firstOut[node + 1]; i < end; i++) {
        int neighbour = costs.neighbour[i];
        if (distances[neighbour] == UNREACHED && leadsIn(i)) {
          distances[neighbour] = distances[node] + costs.costIn[0];
          nodes[tail++] = neighbour;
        }
      }
    }
    return UNREACHED;
  }

  private long dijkstra(long[] distances, int destination, int wanted) {
    size = 0;
    push(destination, 0);
    while (size > 0) {
      int node = nodes[0];
      long distance = keys[0];
      pop();
      if (distance > distances[node]) {
        continue;
      }
      if (node == wanted) {
        return distance;
      }
      for (int i = costs.firstOut[node]; i < costs.firstOut[node + 1]; i++) {
        long through = distance + costs.costIn[i];
        if (through < distances[costs.neighbour[i]] && leadsIn(i)) {
          distances[costs.neighbour[i]] = through;
          push(costs.neighbour[i], through);
        }
      }
    }
    return UNREACHED;
  }

  private void push(int node, long key) {
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > key) {
      int parent = (hole - 1) / 2;
      put(hole, nodes[parent], keys[parent]);
      hole = parent;
    }
    put(hole, node, key);
  }

  private void pop() {
    size--;
    int hole = 0;
    for (int child; (child = 2 * hole + 1) < size; hole = child) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= keys[size]) {
        break;
      }
      put(hole, nodes[child], keys[child]);
    }
    put(hole, nodes[size], keys[size]);
  }

  private void put(int place, int node, long key) {
    nodes[place] = node;
    keys[place] = key;
  }
}
