package dev.sojourn.netmodel.layout;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.Pseudograph;
import org.jspecify.annotations.Nullable;

/** Which nodes there are, what they are called, and which links join them. */
public final class Wiring {
  private final Graph<Site, Cable> graph = new Pseudograph<>(null, null, false);
  private final List<Cable> cables = new ArrayList<>();
  private final Map<String, Site> byName = new LinkedHashMap<>();
  private final Map<String, Site> byFileId = new HashMap<>();
  private final Map<String, List<String>> namesByRepeatedLabel = new HashMap<>();
  private @Nullable UnionFind<Site> parts;

  Wiring() {}

  /** Builds the wiring, unless mistakes leave its shape unknown. Findings point at the topology. */
  public static Optional<Wiring> of(Topology topology, Findings findings) {
    return new WiringAssembler(topology, findings).assemble();
  }

  /** Finds a node by its name or its id in the file, or reports why there is none. */
  public Optional<Site> node(String name, Findings findings) {
    Site site = find(name);
    if (site == null && !reportIfAmbiguous(name, findings)) {
      findings.unknown("node", name, byName.keySet());
    }
    return Optional.ofNullable(site);
  }

  /**
   * Returns the directions that {@code a->b} or {@code a<->b} means, or reports why there are none.
   */
  public List<Integer> directions(String selector, Findings findings) {
    return LinkSelector.select(selector, this, findings);
  }

  /** Returns both directions of all of a node's links. */
  public List<Integer> directionsAt(Site site) {
    return graph.edgesOf(site).stream()
        .flatMap(cable -> Stream.of(2 * cable.index, 2 * cable.index + 1))
        .sorted()
        .toList();
  }

  /**
   * Returns both directions of the links that leave a group, which has any medium that lies inside
   * it.
   */
  public List<Integer> directionsAround(Set<Site> group) {
    Predicate<Site> isInside =
        site -> group.contains(site) || (site.isMedium() && group.containsAll(neighbours(site)));
    return cables.stream()
        .filter(cable -> isInside.test(cable.from) != isInside.test(cable.to))
        .flatMap(cable -> Stream.of(2 * cable.index, 2 * cable.index + 1))
        .toList();
  }

  /** Returns the names of the nodes that are not media. */
  public List<String> nodeNames() {
    return sites().stream().filter(site -> !site.isMedium()).map(Site::name).toList();
  }

  /** Returns whether a path leads from one node to the other. */
  public boolean connects(Site from, Site to) {
    if (parts == null) {
      parts = new UnionFind<>(graph.vertexSet());
      for (Cable cable : cables) {
        parts.union(cable.from, cable.to);
      }
    }
    return parts.inSameSet(from, to);
  }

  @Nullable Site find(String name) {
    Site site = byName.get(name);
    return site != null ? site : byFileId.get(name);
  }

  boolean reportIfAmbiguous(String label, Findings findings) {
    List<String> names = namesByRepeatedLabel.get(label);
    if (names != null) {
      findings.error(
          names.size() + " nodes have the label '" + label + "'; " + Suggestions.choices(names));
    }
    return names != null;
  }

  Collection<Site> sites() {
    return byName.values();
  }

  Set<String> names() {
    return byName.keySet();
  }

  List<Cable> cables() {
    return cables;
  }

  List<Site> neighbours(Site site) {
    return Graphs.neighborListOf(graph, site);
  }

  /** Returns the links that join two nodes, in any order. */
  Set<Cable> between(Site one, Site other) {
    return graph.getAllEdges(one, other);
  }

  Site addSite(String name) {
    Site site = new Site(byName.size(), name);
    byName.put(name, site);
    graph.addVertex(site);
    return site;
  }

  void addFileNames(Site site, String id, String label) {
    byFileId.put(id, site);
    if (!label.equals(site.name)) {
      namesByRepeatedLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(site.name);
    }
  }

  Cable addCable(Site from, Site to, Findings origin, LinkSettings forward, LinkSettings back) {
    Cable cable =
        new Cable(cables.size(), from, to, between(from, to).size() + 1, origin, forward, back);
    cables.add(cable);
    graph.addEdge(from, to, cable);
    return cable;
  }
}
