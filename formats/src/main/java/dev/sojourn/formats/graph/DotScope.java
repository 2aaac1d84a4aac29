package dev.sojourn.formats.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A DOT graph or subgraph. As in Graphviz, a subgraph's name counts only within its parent. When it
 * is reopened it has its own defaults again, and for the rest those that its parent has by then.
 */
final class DotScope {
  final Map<String, String> ownNodeDefaults = new LinkedHashMap<>();
  final Map<String, String> ownEdgeDefaults = new LinkedHashMap<>();
  final Set<String> nodes = new LinkedHashSet<>();
  final int depth;

  private final @Nullable DotScope parent;
  private final Map<String, DotScope> subgraphs = new HashMap<>();

  /** Makes a graph, or a subgraph with no name. */
  DotScope(@Nullable DotScope parent) {
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  DotScope subgraph(String name) {
    return subgraphs.computeIfAbsent(name, unused -> new DotScope(this));
  }

  void add(String node) {
    if (nodes.add(node) && parent != null) {
      parent.add(node);
    }
  }

  Map<String, String> nodeDefaults() {
    return inherited(scope -> scope.ownNodeDefaults);
  }

  Map<String, String> edgeDefaults() {
    return inherited(scope -> scope.ownEdgeDefaults);
  }

  private Map<String, String> inherited(Function<DotScope, Map<String, String>> own) {
    Map<String, String> all = parent == null ? new LinkedHashMap<>() : parent.inherited(own);
    all.putAll(own.apply(this));
    return all;
  }
}
