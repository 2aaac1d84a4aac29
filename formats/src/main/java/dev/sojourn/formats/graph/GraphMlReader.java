package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads GraphML, with parallel edges, keys' defaults and nested graphs, which it flattens. */
final class GraphMlReader {
  private static final String NODE = "node";

  private record Key(String name, String scope, @Nullable String byDefault) {}

  private final Xml xml;
  private final GraphBuilder graph;
  private final Map<String, Key> keys = new LinkedHashMap<>();

  private GraphMlReader(Xml xml, GraphBuilder graph) {
    this.xml = xml;
    this.graph = graph;
  }

  static void read(Input input, GraphBuilder graph) {
    new GraphMlReader(new Xml(input, input.text(), "graphml", "GraphML"), graph).readDocument();
  }

  private void readDocument() {
    boolean hasGraph = false;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "key" -> readKey();
        case "graph" -> {
          if (hasGraph) {
            throw xml.problem("this is a second graph; keep one in the file");
          }
          hasGraph = true;
          readGraph();
        }
        default -> xml.skip();
      }
    }
    xml.finish();
  }

  private void readKey() {
    String id = xml.required("id");
    String name = xml.optional("attr.name", id).strip();
    String scope = xml.optional("for", "all");
    String byDefault = null;
    while (xml.nextChild()) {
      boolean isDefault = xml.name().equals("default");
      String text = xml.text();
      byDefault = isDefault && !text.isEmpty() ? text : byDefault;
    }
    keys.put(id, new Key(name, scope, byDefault));
  }

  private void readGraph() {
    boolean isDirected = xml.optional("edgedefault", "undirected").equals("directed");
    while (xml.nextChild()) {
      switch (xml.name()) {
        case NODE -> readAttributes(NODE, graph.declare(xml.required("id"), xml.line()));
        case "edge" -> readEdge(isDirected);
        case "hyperedge" ->
            throw xml.problem(
                "a hyperedge is no link; replace it by a node with an edge to each end");
        default -> xml.skip();
      }
    }
  }

  private void readEdge(boolean isDirectedByDefault) {
    String directed = xml.optional("directed", String.valueOf(isDirectedByDefault));
    boolean isDirected = directed.equals("true") || directed.equals("1");
    readAttributes(
        "edge", graph.link(xml.required("source"), xml.required("target"), isDirected, xml.line()));
  }

  private void readAttributes(String scope, Map<String, String> attributes) {
    UnaryOperator<String> spelling =
        name -> scope.equals(NODE) ? name.toLowerCase(Locale.ROOT) : name;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "data" -> {
          // Gephi writes data under keys that it never declares.
          String id = xml.required("key");
          Key key = keys.get(id);
          String text = xml.text((name, inner) -> noteLabel(name, inner, attributes));
          if (!text.isEmpty()) {
            attributes.put(spelling.apply(key != null ? key.name() : id), text);
          }
        }
        case "graph" -> readGraph();
        default -> xml.skip();
      }
    }
    for (Key key : keys.values()) {
      if (key.byDefault() != null && (key.scope().equals(scope) || key.scope().equals("all"))) {
        attributes.putIfAbsent(spelling.apply(key.name()), key.byDefault());
      }
    }
  }

  /** yEd keeps a node's label deep inside its drawing. */
  private static void noteLabel(String element, String text, Map<String, String> attributes) {
    if (element.equals("NodeLabel") && !text.isEmpty()) {
      attributes.putIfAbsent("label", text);
    }
  }
}
