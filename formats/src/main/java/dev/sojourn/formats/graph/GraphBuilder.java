package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileUnits;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers what a reader finds, and holds the rules and limits that all formats share. */
final class GraphBuilder {
  static final int DEEPEST_NESTING = 64;
  private static final int MOST_ENTRIES = 5_000_000;

  private final Input input;
  private final Map<String, GraphFile.Vertex> vertices = new LinkedHashMap<>();
  private final List<GraphFile.Arc> arcs = new ArrayList<>();
  private final List<GraphFile.Demand> demands = new ArrayList<>();
  private final List<Integer> demandLines = new ArrayList<>();
  private FileUnits usualUnits = FileUnits.NONE;
  private boolean isListedFromBothEnds;

  GraphBuilder(Input input) {
    this.input = input;
  }

  /** Adds a node, and returns its attributes to be filled. */
  Map<String, String> declare(String id, int line) {
    GraphFile.Vertex earlier = vertices.get(id);
    if (earlier != null) {
      throw input.problem(
          line, "the node id '" + id + "' is already used on line " + earlier.line());
    }
    return mention(id, line);
  }

  /** Returns the attributes of a node, which naming it creates. */
  Map<String, String> mention(String id, int line) {
    requireRoom(line);
    return vertices
        .computeIfAbsent(id, unused -> new GraphFile.Vertex(id, new HashMap<>(), line))
        .attributes();
  }

  boolean has(String id) {
    return vertices.containsKey(id);
  }

  /** Adds an edge, and returns its attributes to be filled. */
  Map<String, String> link(String source, String target, boolean isDirected, int line) {
    requireRoom(line);
    Map<String, String> attributes = new LinkedHashMap<>();
    arcs.add(new GraphFile.Arc(source, target, isDirected, attributes, line));
    return attributes;
  }

  void demand(String source, String target, String value, int line) {
    requireRoom(line);
    BigDecimal number = Decimals.parse(value);
    if (number == null || number.signum() < 0 || Double.isInfinite(number.doubleValue())) {
      throw input.problem(line, "the demand '" + value + "' is not a number from 0 up");
    }
    demands.add(new GraphFile.Demand(source, target, number.doubleValue()));
    demandLines.add(line);
  }

  void useUnits(FileUnits units) {
    usualUnits = units;
  }

  /** Says that opposite directed edges are two entries for one link. */
  void countOppositesOnce() {
    isListedFromBothEnds = true;
  }

  private void requireRoom(int line) {
    if (vertices.size() + arcs.size() + demands.size() >= MOST_ENTRIES) {
      throw input.problem(
          line, "it has more than the limit of " + MOST_ENTRIES + " nodes, links and demands");
    }
  }

  GraphFile build() {
    if (vertices.isEmpty()) {
      throw input.problem(0, "it declares no nodes");
    }
    arcs.forEach(arc -> requireEnds("edge", arc.source(), arc.target(), arc.line()));
    for (int i = 0; i < demands.size(); i++) {
      requireEnds("demand", demands.get(i).source(), demands.get(i).target(), demandLines.get(i));
    }
    int merged =
        isListedFromBothEnds
            ? (int) Arrays.stream(ReverseEdges.in(arcs)).filter(i -> i >= 0).count() / 2
            : 0;
    return new GraphFile(
        List.copyOf(vertices.values()),
        List.copyOf(arcs),
        List.copyOf(demands),
        usualUnits,
        merged);
  }

  private void requireEnds(String noun, String source, String target, int line) {
    for (String end : List.of(source, target)) {
      if (!has(end)) {
        throw input.problem(line, "this " + noun + " ends at '" + end + "', which is no node's id");
      }
    }
  }
}
