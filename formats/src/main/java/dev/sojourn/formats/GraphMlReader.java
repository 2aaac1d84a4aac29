package dev.sojourn.formats;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML, with parallel edges, keys' defaults and nested graphs, which it flattens. It uses
 * the JDK's XML parser directly so that every node and edge keeps its line for error messages.
 */
public final class GraphMlReader {
  private static final int DEEPEST_NESTING = 64;

  private record Key(String name, String scope, @Nullable String byDefault) {}

  private final Path file;
  private final XMLStreamReader xml;
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private final Map<String, GraphFile.Vertex> vertices = new LinkedHashMap<>();
  private final List<GraphFile.Arc> arcs = new ArrayList<>();
  private int depth;

  private GraphMlReader(Path file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  /**
   * Reads a file. No document type definition or external entity is ever loaded.
   *
   * @throws FormatException if it is not GraphML that describes one graph
   */
  public static GraphFile read(Path file) {
    TextFile.Text text = TextFile.read(file);
    String content = text.content();
    if (!content.stripLeading().startsWith("<")) {
      throw new FormatException(
          file, 0, "this is not GraphML, the format in which topologies are read");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      GraphMlReader reader =
          new GraphMlReader(
              file, factory.createXMLStreamReader(new StringReader(declarationFirst(content))));
      reader.readDocument();
      return new GraphFile(
          List.copyOf(reader.vertices.values()),
          List.copyOf(reader.arcs),
          text.assumption().stream().toList());
    } catch (XMLStreamException malformed) {
      String message = String.valueOf(malformed.getMessage());
      int line = malformed.getLocation() == null ? 0 : malformed.getLocation().getLineNumber();
      throw new FormatException(
          file,
          line,
          "the XML is malformed: " + message.replaceFirst("(?s)^ParseError.*?Message: ", ""));
    }
  }

  /** XML forbids blank lines before the declaration. Moving them behind it keeps lines' numbers. */
  private static String declarationFirst(String content) {
    int start = content.indexOf('<');
    if (start == 0 || !content.startsWith("<?xml", start) || !content.contains("?>")) {
      return content;
    }
    int end = content.indexOf("?>") + 2;
    return content.substring(start, end) + content.substring(0, start) + content.substring(end);
  }

  private void readDocument() throws XMLStreamException {
    if (!nextChild() || !xml.getLocalName().equals("graphml")) {
      throw problem("this is XML but not GraphML, whose root element is <graphml>");
    }
    boolean hasGraph = false;
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "key" -> readKey();
        case "graph" -> {
          if (hasGraph) {
            throw problem("this is a second graph; keep one in the file");
          }
          hasGraph = true;
          readGraph();
        }
        default -> skipElement();
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
    if (vertices.isEmpty()) {
      throw new FormatException(file, 0, "it declares no nodes");
    }
    arcs.forEach(this::requireEnds);
  }

  private void requireEnds(GraphFile.Arc arc) {
    for (String end : List.of(arc.source(), arc.target())) {
      if (!vertices.containsKey(end)) {
        throw new FormatException(
            file, arc.line(), "this edge ends at '" + end + "', which is no node's id");
      }
    }
  }

  private void readKey() throws XMLStreamException {
    String id = required("id");
    String name = optional("attr.name", id).strip().toLowerCase(Locale.ROOT);
    String scope = optional("for", "all");
    String byDefault = null;
    while (nextChild()) {
      boolean isDefault = xml.getLocalName().equals("default");
      String text = readText(new HashMap<>());
      byDefault = isDefault && !text.isEmpty() ? text : byDefault;
    }
    keys.put(id, new Key(name, scope, byDefault));
  }

  private void readGraph() throws XMLStreamException {
    boolean isDirected = optional("edgedefault", "undirected").equals("directed");
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "node" -> readNode();
        case "edge" -> readEdge(isDirected);
        case "hyperedge" ->
            throw problem("a hyperedge is no link; replace it by a node with an edge to each end");
        default -> skipElement();
      }
    }
  }

  private void readNode() throws XMLStreamException {
    String id = required("id");
    Map<String, String> attributes = new HashMap<>();
    GraphFile.Vertex earlier = vertices.put(id, new GraphFile.Vertex(id, attributes, line()));
    if (earlier != null) {
      throw problem("the node id '" + id + "' is already used on line " + earlier.line());
    }
    readAttributes("node", attributes);
  }

  private void readEdge(boolean isDirectedByDefault) throws XMLStreamException {
    String directed = optional("directed", String.valueOf(isDirectedByDefault));
    Map<String, String> attributes = new HashMap<>();
    arcs.add(
        new GraphFile.Arc(
            required("source"),
            required("target"),
            directed.equals("true") || directed.equals("1"),
            attributes,
            line()));
    readAttributes("edge", attributes);
  }

  private void readAttributes(String scope, Map<String, String> attributes)
      throws XMLStreamException {
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "data" -> {
          // Gephi writes data under keys that it never declares.
          String id = required("key");
          Key key = keys.get(id);
          String text = readText(attributes);
          if (!text.isEmpty()) {
            attributes.put(key != null ? key.name() : id.toLowerCase(Locale.ROOT), text);
          }
        }
        case "graph" -> readGraph();
        default -> skipElement();
      }
    }
    for (Key key : keys.values()) {
      if (key.byDefault() != null && (key.scope().equals(scope) || key.scope().equals("all"))) {
        attributes.putIfAbsent(key.name(), key.byDefault());
      }
    }
  }

  /** Returns the element's own text. yEd keeps a node's label deep inside, which is noted too. */
  private String readText(Map<String, String> attributes) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int event; (event = next()) != XMLStreamConstants.END_ELEMENT; ) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        boolean isLabel = xml.getLocalName().equals("NodeLabel");
        String inner = readText(attributes);
        if (isLabel && !inner.isEmpty()) {
          attributes.putIfAbsent("label", inner);
        }
      }
    }
    return text.toString().strip();
  }

  private void skipElement() throws XMLStreamException {
    while (nextChild()) {
      skipElement();
    }
  }

  /** Moves to the next child's start, or to the current element's end and returns false. */
  private boolean nextChild() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST_NESTING) {
      throw problem("elements nest deeper than the limit of " + DEEPEST_NESTING);
    }
    return event;
  }

  private String required(String attribute) {
    String value = optional(attribute, "");
    if (value.isEmpty()) {
      throw problem("<" + xml.getLocalName() + "> needs the attribute '" + attribute + "'");
    }
    return value;
  }

  private String optional(String attribute, String byDefault) {
    String value = xml.getAttributeValue(null, attribute);
    return value != null ? value : byDefault;
  }

  private int line() {
    return xml.getLocation().getLineNumber();
  }

  private FormatException problem(String cause) {
    return new FormatException(file, line(), cause);
  }
}
