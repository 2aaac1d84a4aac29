package dev.sojourn.netmodel;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.forward.Forwarding;
import dev.sojourn.netmodel.generator.Generator;
import dev.sojourn.netmodel.radio.Mobility;
import dev.sojourn.netmodel.radio.Radio;
import dev.sojourn.settings.Distance;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Topology}. Mistakes are reported together when the scenario is checked. */
public final class TopologyBuilder {
  private final List<Topology.Link> links = new ArrayList<>();
  private final List<Topology.Medium> media = new ArrayList<>();
  private final List<Topology.Node> nodes = new ArrayList<>();
  private final List<Topology.LinkOverride> overrides = new ArrayList<>();
  private @Nullable Path file;
  private FileHints hints = FileHints.NONE;
  private Topology.@Nullable Coordinates coordinates;
  private @Nullable Generator generator;
  private LinkSettings linkDefaults = LinkSettings.UNSET;
  private Distribution<Time> processing = Distribution.constant(Time.ZERO);

  private @Nullable Forwarding forwarder;
  private @Nullable Mobility mobility;

  TopologyBuilder() {}

  /** Takes nodes and links from a file. */
  public TopologyBuilder file(Path topology) {
    return file(topology, FileHints.NONE);
  }

  /** Takes nodes and links from a file whose content does not tell all. */
  public TopologyBuilder file(Path topology, FileHints howToRead) {
    file = topology;
    hints = howToRead;
    return this;
  }

  /** Says what to make of the file's coordinates. */
  public TopologyBuilder coordinates(Topology.Coordinates value) {
    coordinates = value;
    return this;
  }

  /** Takes nodes and links from a generator. */
  public TopologyBuilder generator(Generator rule) {
    generator = rule;
    return this;
  }

  /**
   * Adds a duplex link for each edge of a graph, parallel ones too. A vertex's name is its {@code
   * toString}.
   */
  public <V, E> TopologyBuilder graph(
      Graph<V, E> graph, Function<? super E, LinkSettings> settings) {
    Set<String> names = new HashSet<>();
    for (V vertex : graph.vertexSet()) {
      if (!names.add(vertex.toString())) {
        throw new IllegalArgumentException("two vertices are both named '" + vertex + "'");
      }
    }
    for (E edge : graph.edgeSet()) {
      link(
          graph.getEdgeSource(edge).toString(),
          graph.getEdgeTarget(edge).toString(),
          settings.apply(edge));
    }
    return this;
  }

  /** Sets what links are like unless they say. */
  public TopologyBuilder defaults(LinkSettings settings) {
    linkDefaults = settings;
    return this;
  }

  /** Sets how long a node holds each packet that it forwards, unless it says. */
  public TopologyBuilder processing(Distribution<Time> time) {
    processing = time;
    return this;
  }

  /** Sets how long one node holds each packet that it forwards. */
  public TopologyBuilder processing(String node, Distribution<Time> time) {
    nodes.add(new Topology.Node(node, time));
    return this;
  }

  /** Gives every node a forwarder, unless it has its own. */
  public TopologyBuilder forwarder(Forwarding kind) {
    forwarder = kind;
    return this;
  }

  /** Gives one node a forwarder. */
  public TopologyBuilder forwarder(String node, Forwarding kind) {
    nodes.add(new Topology.Node(node, null, kind, List.of(), null));
    return this;
  }

  /** Adds a link with the defaults. */
  public TopologyBuilder link(String from, String to) {
    return link(from, to, LinkSettings.UNSET);
  }

  /** Adds a link whose directions are alike. */
  public TopologyBuilder link(String from, String to, LinkSettings settings) {
    links.add(new Topology.Link(from, to, settings, null));
    return this;
  }

  /** Adds a link whose way back differs in whatever {@code reverse} sets. */
  public TopologyBuilder link(String from, String to, LinkSettings settings, LinkSettings reverse) {
    links.add(new Topology.Link(from, to, settings, reverse));
    return this;
  }

  /** Adds a medium that some nodes share. */
  public TopologyBuilder medium(
      String name, List<String> stations, AccessProtocol access, LinkSettings settings) {
    media.add(new Topology.Medium(name, List.copyOf(stations), access, settings));
    return this;
  }

  /** Changes a link named {@code a<->b}, or a direction named {@code a->b}. */
  public TopologyBuilder override(String link, LinkSettings settings) {
    overrides.add(new Topology.LinkOverride(link, settings));
    return this;
  }

  /** Returns the topology. Its names and files are looked at when an experiment is made of it. */
  public Topology build() {
    return new Topology(
        file,
        hints,
        coordinates,
        generator,
        new Topology.Defaults(linkDefaults, processing, forwarder, mobility),
        links,
        media,
        nodes,
        overrides);
  }

  /** Adds a medium on which a radio decides who hears whom. */
  public TopologyBuilder medium(
      String name,
      List<String> stations,
      AccessProtocol access,
      LinkSettings settings,
      Radio radio) {
    media.add(
        new Topology.Medium(name, List.copyOf(stations), null, access, settings, radio, null));
    return this;
  }

  /** Puts a node at a place, in metres. */
  public TopologyBuilder position(String node, double x, double y) {
    nodes.add(new Topology.Node(node, null, null, List.of(new Distance(x), new Distance(y)), null));
    return this;
  }

  /** Makes a node move. */
  public TopologyBuilder mobility(String node, Mobility kind) {
    nodes.add(new Topology.Node(node, null, null, List.of(), kind));
    return this;
  }

  /** Places or moves every station of a radio that has no position or mobility of its own. */
  public TopologyBuilder mobility(Mobility kind) {
    mobility = kind;
    return this;
  }
}
