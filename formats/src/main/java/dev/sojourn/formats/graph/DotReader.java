package dev.sojourn.formats.graph;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz's DOT language: chains, ports, subgraphs as ends, defaults and strict graphs. */
final class DotReader {
  private final DotTokens tokens;
  private final GraphBuilder graph;

  /** The edges that a later statement may name again, by their ends and their key. */
  private final Map<List<String>, Map<String, String>> namedEdges = new HashMap<>();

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
    readBody(new DotScope(null));
    tokens.accept(";");
    if (tokens.isAt("") && tokens.text.peek() != Cursor.END) {
      throw problem("more follows the graph; keep one in the file");
    }
  }

  private void readBody(DotScope scope) {
    tokens.text.requireShallow(scope.depth);
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (!tokens.accept(";")) {
        readStatement(scope);
      }
    }
  }

  private void readStatement(DotScope scope) {
    DotTokens.Word word = tokens.isAt("{") ? null : tokens.word();
    if (word != null && (word.is("graph") || word.is("node") || word.is("edge"))) {
      Map<String, String> defaults = attributes();
      if (!word.is("graph")) {
        (word.is("node") ? scope.ownNodeDefaults : scope.ownEdgeDefaults).putAll(defaults);
      }
    } else if (word != null && tokens.accept("=")) {
      tokens.word();
    } else {
      readChain(word, scope);
    }
  }

  private void readChain(DotTokens.@Nullable Word start, DotScope scope) {
    int line = tokens.text.line();
    List<Collection<String>> ends = new ArrayList<>(List.of(end(start, scope)));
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
        ends.get(i)
            .forEach(to -> edge(from, to, attributes.get("key"), scope, line).putAll(attributes));
      }
    }
  }

  /**
   * Reads a node, a list of nodes, or a subgraph, and returns the nodes that it stands for. Those
   * of a subgraph may still grow, if the same statement reopens it.
   */
  private Collection<String> end(DotTokens.@Nullable Word start, DotScope scope) {
    if (start == null || start.is("subgraph")) {
      DotScope subgraph =
          tokens.isAt("{") ? new DotScope(scope) : scope.subgraph(tokens.word().text());
      if (tokens.isAt("{")) {
        readBody(subgraph);
      }
      return subgraph.nodes;
    }
    List<String> nodes = new ArrayList<>(List.of(node(start, scope)));
    while (tokens.accept(",")) {
      nodes.add(node(tokens.word(), scope));
    }
    return nodes;
  }

  private String node(DotTokens.Word name, DotScope scope) {
    if (!graph.has(name.text())) {
      describe(name.text(), scope.nodeDefaults());
    }
    scope.add(name.text());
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

  private Map<String, String> edge(
      String from, String to, @Nullable String key, DotScope scope, int line) {
    String name = isStrict || key == null ? "" : key;
    List<String> identity =
        isDirected || from.compareTo(to) <= 0 ? List.of(from, to, name) : List.of(to, from, name);
    Map<String, String> attributes = namedEdges.get(identity);
    if (attributes == null) {
      attributes = graph.link(from, to, isDirected, line);
      attributes.putAll(scope.edgeDefaults());
      if (isStrict || !name.isEmpty()) {
        namedEdges.put(identity, attributes);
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
