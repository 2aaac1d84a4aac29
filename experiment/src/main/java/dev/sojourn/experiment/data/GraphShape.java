package dev.sojourn.experiment.data;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.graph.GraphFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The components and diameter of a file's graph, with directions ignored. */
final class GraphShape {
  /** A few seconds' work. */
  private static final long MOST_STEPS = 1_000_000_000;

  private final int[][] neighbours;
  private final int[] distances;
  private int[] largest = {};
  private int components;
  private long steps;

  GraphShape(GraphFile graph) {
    Map<String, Integer> indexes = new HashMap<>();
    graph.vertices().forEach(vertex -> indexes.put(vertex.id(), indexes.size()));
    List<IntStream.Builder> lists =
        Stream.generate(IntStream::builder).limit(indexes.size()).toList();
    for (GraphFile.Arc arc : graph.arcs()) {
      int from = requireNonNull(indexes.get(arc.source()));
      int to = requireNonNull(indexes.get(arc.target()));
      lists.get(from).add(to);
      lists.get(to).add(from);
    }
    neighbours = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    distances = new int[neighbours.length];
    Arrays.fill(distances, -1);
    int[] queue = new int[neighbours.length];
    for (int node = 0; node < neighbours.length; node++) {
      if (distances[node] < 0) {
        components++;
        int size = search(node, queue);
        largest = size > largest.length ? Arrays.copyOf(queue, size) : largest;
      }
    }
  }

  int components() {
    return components;
  }

  /**
   * Each search bounds every node's eccentricity from both sides, so on real networks a few settle
   * the diameter (Takes and Kosters). It gives nothing if that takes too long.
   */
  OptionalInt diameterOfLargest() {
    int[] lower = new int[neighbours.length];
    int[] upper = new int[neighbours.length];
    Arrays.fill(upper, Integer.MAX_VALUE);
    int[] queue = new int[largest.length];
    int diameter = 0;
    for (int round = 0; ; round++) {
      int start = -1;
      for (int node : largest) {
        distances[node] = -1;
        if (upper[node] > diameter
            && (start < 0
                || (round % 2 == 0 ? upper[node] > upper[start] : lower[node] < lower[start]))) {
          start = node;
        }
      }
      if (start < 0) {
        return OptionalInt.of(diameter);
      } else if (steps > MOST_STEPS) {
        return OptionalInt.empty();
      }
      int reached = search(start, queue);
      int eccentricity = distances[queue[reached - 1]];
      diameter = Math.max(diameter, eccentricity);
      for (int node : largest) {
        lower[node] =
            Math.max(lower[node], Math.max(distances[node], eccentricity - distances[node]));
        upper[node] = Math.min(upper[node], eccentricity + distances[node]);
      }
    }
  }

  /** Fills the queue with the nodes reached, nearest first, and returns their number. */
  private int search(int start, int[] queue) {
    queue[0] = start;
    distances[start] = 0;
    int size = 1;
    for (int next = 0; next < size; next++) {
      steps += neighbours[queue[next]].length;
      for (int neighbour : neighbours[queue[next]]) {
        if (distances[neighbour] < 0) {
          distances[neighbour] = distances[queue[next]] + 1;
          queue[size++] = neighbour;
        }
      }
    }
    return size;
  }
}
