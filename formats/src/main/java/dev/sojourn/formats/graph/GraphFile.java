package dev.sojourn.formats.graph;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileUnits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A topology as its file states it, with no meaning given to the attributes yet. Every edge's ends
 * are ids of vertices.
 *
 * @param usualUnits those of bare numbers, where the format has any
 * @param mergedEntries how many entries only repeated a link from its other end
 */
public record GraphFile(
    List<Vertex> vertices,
    List<Arc> arcs,
    List<Demand> demands,
    FileUnits usualUnits,
    int mergedEntries) {
  /** A node, and the line that declares it. Attributes' names are in lower case. */
  public record Vertex(String id, Map<String, String> attributes, int line) {
    public String label() {
      return Stream.of("label", "name")
          .map(attributes::get)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(id);
    }
  }

  /** An edge, and the line that declares it. Attributes' names keep their case, for their units. */
  public record Arc(
      String source, String target, boolean isDirected, Map<String, String> attributes, int line) {}

  /** Traffic from one node to another, in whatever unit the file uses. */
  public record Demand(String source, String target, double value) {}

  /** Reads a topology in any format. */
  public static GraphFile read(Input input) {
    return read(input, Recogniser.formatOf(input, Content.TOPOLOGY));
  }

  public static GraphFile read(Input input, Format format) {
    GraphBuilder graph = new GraphBuilder(input);
    switch (format) {
      case GRAPHML -> GraphMlReader.read(input, graph);
      case GML -> GmlReader.read(input, graph);
      case SNDLIB -> SndlibReader.read(input, graph);
      case NODE_LINK -> NodeLinkReader.read(input, graph);
      case DOT -> DotReader.read(input, graph);
      case BRITE -> BriteReader.read(input, graph);
      case INET -> InetReader.read(input, graph);
      case ROCKETFUEL -> RocketfuelReader.read(input, graph);
      case HPCC_TOPOLOGY -> HpccReader.read(input, graph);
      case REPETITA -> RepetitaReader.readGraph(input, graph);
      case REPETITA_DEMANDS -> RepetitaReader.readDemands(input, graph);
      case CAIDA -> CaidaReader.read(input, graph);
      case MATRIX -> MatrixReader.read(input, graph);
      default -> EdgeListReader.read(input, format, graph);
    }
    return graph.build();
  }

  /** Returns each node's name by its id: its label where that is unique, else "label (id)". */
  public Map<String, String> namesById() {
    Map<String, Long> uses =
        vertices.stream().collect(Collectors.groupingBy(Vertex::label, Collectors.counting()));
    Map<String, String> names = new LinkedHashMap<>();
    for (Vertex vertex : vertices) {
      String label = vertex.label();
      names.put(
          vertex.id(),
          uses.getOrDefault(label, 0L) == 1 ? label : label + " (" + vertex.id() + ")");
    }
    return names;
  }

  /** Returns the number of links, with parallel ones and self-loops. */
  public int links() {
    return arcs.size() - mergedEntries;
  }
}
