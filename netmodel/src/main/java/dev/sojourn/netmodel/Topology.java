package dev.sojourn.netmodel;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.forward.Forwarding;
import dev.sojourn.netmodel.generator.Generator;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.radio.Mobility;
import dev.sojourn.netmodel.radio.PowerDraw;
import dev.sojourn.netmodel.radio.Radio;
import dev.sojourn.settings.Distance;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network's nodes and full-duplex links: those of a file or a generator, and those listed. Make
 * one with {@link #builder}.
 */
public record Topology(
    @Setting("A file of nodes and links, which may be gzipped.") @Nullable Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting("What to make of the file's coordinates, if not what they look like.")
        @Nullable Coordinates coordinates,
    @Setting("A rule that makes nodes and links.") @Nullable Generator generator,
    @Setting(value = "What links and nodes are like unless they say.", byDefault = "{}")
        Defaults defaults,
    @Setting("Links, beside any from the file or generator.") List<Link> links,
    @Setting("Media that several nodes share.") List<Medium> media,
    @Setting("Nodes that differ from the defaults.") List<Node> nodes,
    @Setting("Changes to chosen links, applied in order.") List<LinkOverride> overrides) {
  /** Copies its lists, so that it cannot change. */
  public Topology {
    links = List.copyOf(links);
    media = List.copyOf(media);
    nodes = List.copyOf(nodes);
    overrides = List.copyOf(overrides);
  }

  /** Starts an empty topology. */
  public static TopologyBuilder builder() {
    return new TopologyBuilder();
  }

  /** A full-duplex link. Naming a node creates it. */
  public record Link(
      @Setting("One end.") String from,
      @Setting("The other end.") String to,
      @Setting(value = "What both directions are like.", inline = true) LinkSettings settings,
      @Setting("What differs in the direction back to 'from'.") @Nullable LinkSettings reverse) {}

  /**
   * A medium on which one station's sending can destroy another's. Naming a station creates its
   * node.
   */
  public record Medium(
      @Setting("Its name, which stands for it in links such as a->air.") String name,
      @Setting("The nodes that share it; s1..s50 stands for a range of them.")
          List<String> stations,
      @Setting(value = "How many more there are, called n0, n1 and so on.", min = 1, max = 100_000)
          @Nullable Integer count,
      @Setting("How they take turns.") AccessProtocol access,
      @Setting(value = "What it is like; each station has its own queue.", inline = true)
          LinkSettings settings,
      @Setting("Who hears whom; all hear all if not given.") @Nullable Radio radio,
      @Setting("What a station's radio consumes; 1.4W, 1W and 0.83W if not given.")
          @Nullable PowerDraw energy) {
    /** Makes one on which all hear all. */
    public Medium(
        String name, List<String> stations, AccessProtocol access, LinkSettings settings) {
      this(name, stations, null, access, settings, null, null);
    }
  }

  /** A node's own settings. */
  public record Node(
      @Setting("The node's name, or a range such as n0..n49.") String name,
      @Setting("How long it holds each packet that it forwards.")
          @Nullable Distribution<Time> processing,
      @Setting("What chooses the way of each packet that it sends or passes on.")
          @Nullable Forwarding forwarder,
      @Setting("Where it stands, as in [0m, 200m].") List<Distance> position,
      @Setting("Instead: how it moves.") @Nullable Mobility mobility) {
    /** Copies its list, so that it cannot change. */
    public Node {
      position = List.copyOf(position);
    }

    /** Gives a node its own processing time. */
    public Node(String name, Distribution<Time> processing) {
      this(name, processing, null, List.of(), null);
    }
  }

  /** A change to one link, or one direction of it. */
  public record LinkOverride(
      @Setting("Which: a->b, a<->b, or a->b#2 for a parallel link.") String link,
      @Setting(value = "What changes.", inline = true) LinkSettings settings) {}

  /** Unless set, a queue is drop-tail with 100 packets and a weight is 1. */
  public record Defaults(
      @Setting(value = "What links are like.", inline = true) LinkSettings link,
      @Setting(value = "How long a node holds each packet that it forwards.", byDefault = "0s")
          Distribution<Time> processing,
      @Setting("What chooses each packet's way at a node, in place of its route.")
          @Nullable Forwarding forwarder,
      @Setting("Where a radio's stations are, and how they move.") @Nullable Mobility mobility) {
    /** Makes defaults with no forwarder or mobility. */
    public Defaults(LinkSettings link, Distribution<Time> processing) {
      this(link, processing, null, null);
    }

    /** Gives links a drop-tail queue of 100 packets, unless they have another. */
    public Defaults {
      link = link.orElse(new LinkSettings(null, null, DropTail.ofPackets(100), 1.0));
    }
  }

  /** What to make of a file's coordinates. */
  public enum Coordinates {
    /** They are longitude and latitude, whatever they are called. */
    DEGREES,
    IGNORE
  }
}
