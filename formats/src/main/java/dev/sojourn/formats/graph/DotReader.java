package dev.sojourn.formats.graph;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz's DOT language: chains, ports, subgraphs as ends, defaults and strict graphs. */
final class DotReader {
  /** The defaults in force within a pair of braces, and the nodes met there. */
  private record Scope(
      Map<String, String> ofNodes, Map<String, String> ofEdges, Set<String> nodes, int depth) {
    Scope inner(Set<String> members) {
      return new Scope(new HashMap<>(ofNodes), new LinkedHashMap<>(ofEdges), members, depth + 1);
    }
  }

  private final DotTokens tokens;
  private final GraphBuilder graph;
  private final Map<String, Set<String>> subgraphs = new HashMap<>();
  private final Map<List<String>, Map<String, String>> strictEdges = new HashMap<>();
  private boolean isStrict;
  private boolean isDirected;

  private DotReader(DotTokens tokens, GraphBuilder graph) {
    this.tokens = tokens;
    this.graph = graph;
  }

  static void read(Input input, GraphBuilder graph) {
    new DotReader(new DotTokens(new Cursor(input, input.text())), graph).readGraph();
  }

  private void readGraph() {
    DotTokens.Word word = tokens.word();
    isStrict = word.is("strict");
    word = isStrict ? tokens.word() : word;
    isDirected = word.is("digraph");
    if (!isDirected && !word.is("graph")) {
      throw problem("this is not DOT, which starts with 'graph' or 'digraph'");
    }
    if (!tokens.isAt("{")) {
      tokens.word();
    }
    readBody(new Scope(new HashMap<>(), new LinkedHashMap<>(), new LinkedHashSet<>(), 0));
    tokens.accept(";");
    if (tokens.isAt("") && tokens.text.peek() != Cursor.END) {
      throw problem("more follows the graph; keep one in the file");
    }
  }

  private void readBody(Scope scope) {
    tokens.text.requireShallow(scope.depth());
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (!tokens.accept(";")) {
        readStatement(scope);
      }
    }
  }

  private void readStatement(Scope scope) {
    DotTokens.Word word = tokens.isAt("{") ? null : tokens.word();
    if (word != null && (word.is("graph") || word.is("node") || word.is("edge"))) {
      Map<String, String> defaults = attributes();
      (word.is("node")
              ? scope.ofNodes()
              : word.is("edge") ? scope.ofEdges() : new HashMap<String, String>())
          .putAll(defaults);
    } else if (word != null && tokens.accept("=")) {
      tokens.word();
    } else {
      readChain(word, scope);
    }
  }

  private void readChain(DotTokens.@Nullable Word start, Scope scope) {
    int line = tokens.text.line();
    List<List<String>> ends = new ArrayList<>(List.of(end(start, scope)));
    while (tokens.accept(isDirected ? "->" : "--")) {
      ends.add(end(tokens.isAt("{") ? null : tokens.word(), scope));
    }
    if (tokens.isAt("->") || tokens.isAt("--")) {
      throw problem("edges are '--' in a graph, and '->' in a digraph");
    }
    Map<String, String> attributes = attributes();
    if (ends.size() == 1 && start != null && !start.is("subgraph")) {
      ends.get(0).forEach(id -> describe(id, attributes));
    }
    for (int i = 1; i < ends.size(); i++) {
      for (String from : ends.get(i - 1)) {
        ends.get(i).forEach(to -> edge(from, to, scope, line).putAll(attributes));
      }
    }
  }

  /** Reads a node, a list of nodes, or a subgraph, and returns the nodes that it stands for. */
  private List<String> end(DotTokens.@Nullable Word start, Scope scope) {
    List<String> nodes = new ArrayList<>();
    if (start == null || start.is("subgraph")) {
      Set<String> members =
          tokens.isAt("{")
              ? new LinkedHashSet<>()
              : subgraphs.computeIfAbsent(tokens.word().text(), unused -> new LinkedHashSet<>());
      if (tokens.isAt("{")) {
        readBody(scope.inner(members));
      }
      nodes.addAll(members);
    } else {
      nodes.add(node(start, scope));
      while (tokens.accept(",")) {
        nodes.add(node(tokens.word(), scope));
      }
    }
    scope.nodes().addAll(nodes);
    return nodes;
  }

  private String node(DotTokens.Word name, Scope scope) {
    if (!graph.has(name.text())) {
      describe(name.text(), scope.ofNodes());
    }
    while (tokens.accept(":")) {
      tokens.word();
    }
    return name.text();
  }

  private void describe(String id, Map<String, String> attributes) {
    Map<String, String> own = graph.mention(id, tokens.text.line());
    attributes.forEach(
        (key, value) -> {
          String text = value.replace("\\N", id).replaceAll("\\\\[nlr]", " ").strip();
          own.compute(key.toLowerCase(Locale.ROOT), (unused, old) -> text.isEmpty() ? null : text);
        });
  }

  private Map<String, String> edge(String from, String to, Scope scope, int line) {
    List<String> key =
        isDirected || from.compareTo(to) <= 0 ? List.of(from, to) : List.of(to, from);
    Map<String, String> attributes = strictEdges.get(key);
    if (attributes == null) {
      attributes = graph.link(from, to, isDirected, line);
      attributes.putAll(scope.ofEdges());
      if (isStrict) {
        strictEdges.put(key, attributes);
      }
    }
    return attributes;
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        if (!tokens.accept(",") && !tokens.accept(";")) {
          String key = tokens.word().text();
          attributes.put(key, tokens.accept("=") ? tokens.word().text() : "true");
        }
      }
    }
    return attributes;
  }

  private FormatException problem(String cause) {
    return tokens.text.problem(tokens.text.line(), cause);
  }
}
