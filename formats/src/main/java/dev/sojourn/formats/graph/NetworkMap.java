package dev.sojourn.formats.graph;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileHints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A topology file's nodes and duplex links, with its attributes understood. */
public record NetworkMap(List<Node> nodes, List<Link> links) {
  /** A node, named by its label where that is unique. */
  public record Node(String name, String id, String label, Places.@Nullable Degrees place) {}

  /** A link between two nodes' ids. */
  public record Link(String from, String to, LinkFacts forward, LinkFacts back) {}

  /** How to treat coordinates: detect whether they are degrees, assume so, or ignore them. */
  public enum Trust {
    JUDGE,
    DEGREES,
    IGNORE
  }

  public static NetworkMap of(GraphFile graph, Trust coordinates, Input input) {
    List<Link> links = links(graph, input);
    boolean needsPlaces =
        coordinates == Trust.DEGREES
            || links.stream()
                .anyMatch(link -> link.forward().delay() == null || link.back().delay() == null);
    // Warn about doubtful coordinates only if a delay is computed from them.
    Input doubts = needsPlaces ? input : new Input(input.file(), FileHints.NONE);
    Map<String, Places.Degrees> places =
        coordinates == Trust.IGNORE
            ? Map.of()
            : Places.of(graph, coordinates == Trust.DEGREES, doubts);
    Map<String, String> names = graph.namesById();
    Set<String> taken = new HashSet<>();
    List<Node> nodes = new ArrayList<>();
    for (GraphFile.Vertex vertex : graph.vertices()) {
      String name = requireNonNull(names.get(vertex.id()));
      if (!taken.add(name)) {
        throw input.problem(
            vertex.line(), "two nodes would be named '" + name + "'; change a label");
      }
      nodes.add(new Node(name, vertex.id(), vertex.label(), places.get(vertex.id())));
    }
    if (graph.vertices().stream()
        .anyMatch(vertex -> vertex.attributes().containsKey("host_bandwidth_up"))) {
      input.assume("its nodes' host bandwidths belong to no link, and are not imported");
    }
    return new NetworkMap(nodes, links);
  }

  private static List<Link> links(GraphFile graph, Input input) {
    List<GraphFile.Arc> arcs = graph.arcs();
    LinkAttributes attributes = new LinkAttributes(input, graph.usualUnits());
    int[] opposites = ReverseEdges.in(arcs);
    List<Link> links = new ArrayList<>();
    int loops = 0;
    int oneWay = 0;
    for (int i = 0; i < arcs.size(); i++) {
      GraphFile.Arc arc = arcs.get(i);
      if (arc.source().equals(arc.target())) {
        loops++;
      } else if (opposites[i] < 0 || opposites[i] > i) {
        LinkFacts forward = attributes.of(arc);
        links.add(
            new Link(
                arc.source(),
                arc.target(),
                forward,
                opposites[i] < 0 ? forward : attributes.of(arcs.get(opposites[i]))));
        oneWay += arc.isDirected() && opposites[i] < 0 ? 1 : 0;
      }
    }
    attributes.reportLeftovers();
    if (oneWay > 0) {
      input.assume(
          "directed edges with no edge back were made duplex: " + oneWay + " of " + arcs.size());
    }
    if (loops > 0) {
      input.assume("edges from a node to itself were left out: " + loops + " of " + arcs.size());
    }
    return links;
  }
}
