package dev.sojourn.formats.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Pairs each directed edge with one that goes back. */
final class ReverseEdges {
  private ReverseEdges() {}

  /** Returns each edge's partner by position, or -1. */
  static int[] in(List<GraphFile.Arc> arcs) {
    int[] partners = new int[arcs.size()];
    Arrays.fill(partners, -1);
    Map<List<String>, Deque<Integer>> waiting = new HashMap<>();
    for (int i = 0; i < arcs.size(); i++) {
      GraphFile.Arc arc = arcs.get(i);
      if (arc.isDirected() && !arc.source().equals(arc.target())) {
        Deque<Integer> back = waiting.get(List.of(arc.target(), arc.source()));
        if (back != null && !back.isEmpty()) {
          partners[i] = back.remove();
          partners[partners[i]] = i;
        } else {
          waiting
              .computeIfAbsent(List.of(arc.source(), arc.target()), unused -> new ArrayDeque<>(1))
              .add(i);
        }
      }
    }
    return partners;
  }
}
