package dev.sojourn.netmodel.layout;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.GraphFile;
import dev.sojourn.formats.GraphMlReader;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.settings.Findings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds a file's nodes and edges to a wiring, and reports whatever it had to assume. */
final class GraphImport {
  private final Path file;
  private final Wiring wiring;
  private final Findings atFile;
  private final FileAttributes attributes;
  private final Map<String, Site> byId = new HashMap<>();

  GraphImport(Path file, Topology.@Nullable FileUnits units, Wiring wiring, Findings atTopology) {
    this.file = file;
    this.wiring = wiring;
    this.atFile = atTopology.at("file");
    this.attributes =
        new FileAttributes(
            file, units != null ? units : new Topology.FileUnits(null, null), atTopology);
  }

  void run() {
    try {
      GraphFile graph = GraphMlReader.read(file);
      graph.assumptions().forEach(this::assumed);
      addNodes(graph.vertices());
      addLinks(graph.arcs());
      attributes.reportLeftovers();
    } catch (FormatException unreadable) {
      atFile.error(String.valueOf(unreadable.getMessage()));
    }
  }

  private void addNodes(List<GraphFile.Vertex> vertices) {
    Map<String, Long> uses =
        vertices.stream()
            .collect(Collectors.groupingBy(FileAttributes::label, Collectors.counting()));
    for (GraphFile.Vertex vertex : vertices) {
      String label = FileAttributes.label(vertex);
      String name = uses.getOrDefault(label, 0L) == 1 ? label : label + " (" + vertex.id() + ")";
      if (wiring.names().contains(name)) {
        throw new FormatException(
            file, vertex.line(), "two nodes would be named '" + name + "'; change a label");
      }
      Site site = wiring.addSite(name);
      site.position = attributes.position(vertex);
      wiring.addFileNames(site, vertex.id(), label);
      byId.put(vertex.id(), site);
    }
  }

  private void addLinks(List<GraphFile.Arc> arcs) {
    Map<List<Site>, Deque<Cable>> awaitingWayBack = new HashMap<>();
    int loops = 0;
    for (GraphFile.Arc arc : arcs) {
      Site from = requireNonNull(byId.get(arc.source()));
      Site to = requireNonNull(byId.get(arc.target()));
      if (from == to) {
        loops++;
        continue;
      }
      LinkSettings settings = attributes.settings(arc);
      Deque<Cable> opposite = arc.isDirected() ? awaitingWayBack.get(List.of(to, from)) : null;
      if (opposite != null && !opposite.isEmpty()) {
        opposite.remove().settings[1] = settings;
      } else {
        Cable cable = wiring.addCable(from, to, atFile, settings, settings);
        if (arc.isDirected()) {
          awaitingWayBack
              .computeIfAbsent(List.of(from, to), unused -> new ArrayDeque<>())
              .add(cable);
        }
      }
    }
    int oneWay = awaitingWayBack.values().stream().mapToInt(Deque::size).sum();
    if (oneWay > 0) {
      assumed(
          "directed edges with no edge back were made duplex: " + oneWay + " of " + arcs.size());
    }
    if (loops > 0) {
      assumed("edges from a node to itself were left out: " + loops + " of " + arcs.size());
    }
  }

  private void assumed(String what) {
    atFile.warning("assumed", what);
  }
}
