package dev.sojourn.formats.graph;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Arrays;
import java.util.List;

/** Pairs each directed edge with one that goes back. */
final class ReverseEdges {
  private ReverseEdges() {}

  /** Returns each edge's partner by position, or -1. */
  static int[] in(List<GraphFile.Arc> arcs) {
    int[] partners = new int[arcs.size()];
    Arrays.fill(partners, -1);
    ListMultimap<List<String>, Integer> waiting = LinkedListMultimap.create();
    for (int i = 0; i < arcs.size(); i++) {
      GraphFile.Arc arc = arcs.get(i);
      if (arc.isDirected() && !arc.source().equals(arc.target())) {
        List<Integer> back = waiting.get(List.of(arc.target(), arc.source()));
        if (back.isEmpty()) {
          waiting.put(List.of(arc.source(), arc.target()), i);
        } else {
          partners[i] = back.remove(0);
          partners[partners[i]] = i;
        }
      }
    }
    return partners;
  }
}
