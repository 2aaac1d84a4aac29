package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Layout;
import dev.sojourn.netmodel.layout.RouteCosts;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.stats.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A layout come alive for one replication. A link is only built once something needs it. */
public final class Network {
  /**
   * What may change in a run, which must be known before any link is built.
   *
   * @param reactionNanos how long shortest paths take to follow a failure or repair
   */
  public record Changes(
      boolean canRoutesChange,
      boolean hasSendJitter,
      long reactionNanos,
      Set<Integer> crashingNodes) {}

  public final Outages outages;
  final Simulation simulation;
  final Layout layout;
  final Paths paths;
  final Hoard hoard;
  final SparePackets spares;
  final boolean hasSendJitter;
  final @Nullable EventLog log;
  final @Nullable Onlooker onlooker;

  /** Null unless a protocol does the routing. */
  @Nullable ForwardingTables tables;

  boolean hasDrawnRoutes;

  private final boolean choosesAtEveryHop;
  private final @Nullable Link[] links;

  private final List<Connection> connections = new ArrayList<>();
  private final List<Deployment> deployments = new ArrayList<>();
  private final Map<Integer, Air> media = new LinkedHashMap<>();
  private final Map<String, Double> shifts = new HashMap<>();
  private final BitSet shuffledNodes = new BitSet();
  private final BitSet mayHaveQueued = new BitSet();
  private @Nullable Convergence convergence;
  private final Lookahead lookahead = new Lookahead();
  private boolean mayDuplicate;
  private long measuringSince;
  private long fingerprint;

  public Network(
      Simulation simulation,
      Layout layout,
      RouteCosts costs,
      Changes changes,
      @Nullable EventLog log,
      @Nullable Onlooker onlooker) {
    this.onlooker = onlooker;
    this.simulation = simulation;
    this.layout = layout;
    this.log = log;
    this.hasSendJitter = changes.hasSendJitter();
    this.choosesAtEveryHop = changes.canRoutesChange() || hasSendJitter;
    this.hoard = new Hoard(simulation);
    this.spares = new SparePackets(!layout.media().isEmpty());
    this.paths = new Paths(this, costs);
    this.links = new Link[layout.directions().size()];
    this.outages = new Outages(this, changes);
    for (Direction direction : layout.directions()) {
      AccessProtocol access = layout.media().get(direction.to());
      if (access != null) {
        media.computeIfAbsent(
            direction.to(),
            node -> new Air(simulation, nameOf(node), access, direction.delay().mean().nanos()));
      }
    }
  }

  /** Puts a fault on a direction. The key tells its stream from all others'. */
  public void addFault(int direction, Fault fault, String key) {
    FarEnd end = farEndOf(link(direction));
    mayDuplicate |= fault.mayDuplicate();
    String name = layout.directions().get(direction).name();
    try {
      end.addFault(fault.open(simulation.random("fault\0" + key)));
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw SimulationException.blaming("a fault on " + name, thrown, simulation.now());
    }
  }

  /** Gives each timer that a node's protocols make from now on a random rank in its nanosecond. */
  public void shuffleTimers(int node) {
    shuffledNodes.set(node);
  }

  int timerPriorityAt(int node) {
    if (!shuffledNodes.get(node)) {
      return 0;
    }
    long draw = simulation.random("ties\0" + nameOf(node)).nextLong();
    return draw < 0 ? Priorities.DELAY_ENDS : (int) (draw % 1000) - 1;
  }

  /** Runs a protocol on every node. */
  public void deploy(String name, NodeProtocol protocol) {
    deployments.add(new Deployment(this, name, false));
    deployments.get(deployments.size() - 1).install(this, protocol);
  }

  /** Runs a protocol on every node, and forwards by the tables that it fills. */
  public void deployRouting(String name, RoutingProtocol protocol) {
    Deployment routing = new Deployment(this, name, true);
    tables = new ForwardingTables(this, protocol.ttl(), routing.meters);
    convergence = new Convergence(this, tables);
    deployments.add(routing);
    routing.install(this, protocol);
  }

  /** Opens a flow between two nodes. */
  public Connection connect(Connection.Ends ends, Protocol protocol) {
    Connection connection = new Connection(this, ends, protocol);
    connections.add(connection);
    return connection;
  }

  /**
   * Lets links take packets early where that changes nothing. Call it once all is built, and only
   * if the network is then run by {@link #runUntil} and read between those calls.
   */
  public void lookAhead() {
    if (!choosesAtEveryHop && deployments.isEmpty() && media.isEmpty()) {
      lookahead.survey(
          connections.stream().map(connection -> connection.ends).toList(),
          paths,
          links.length,
          direction -> isFifo(layout.directions().get(direction)),
          this::sureDelay);
      Arrays.stream(links).filter(Objects::nonNull).forEach(lookahead::admit);
      if (log == null && shuffledNodes.isEmpty()) {
        for (int flow = 0; flow < connections.size(); flow++) {
          connections.get(flow).layDoorsteps(lookahead, flow, mayDuplicate);
        }
      }
    }
  }

  private long sureDelay(int index) {
    Direction direction = layout.directions().get(index);
    Link link = links[index];
    boolean hasFarEnd = link == null ? needsFarEnd(direction) : link.farEnd != null;
    return hasFarEnd || direction.varies() ? 0 : direction.delay().mean().nanos();
  }

  public void runUntil(long time) {
    lookahead.end = time;
    simulation.runUntil(time);
  }

  /** Ends the warm-up: every meter forgets the past and keeps its current levels. */
  public void startMeasuring() {
    measuringSince = simulation.now();
    connections.forEach(Connection::startMeasuring);
    deployments.forEach(deployment -> deployment.meters.reset());
    media.values().forEach(Air::reset);
    for (Link link : links) {
      if (link != null) {
        link.settle();
        link.startMeasuring(measuringSince);
      }
    }
  }

  /**
   * Reads a direction's meter. Call it between runs of the simulation, before any event at its
   * time.
   */
  public LinkReading read(int direction) {
    Link link = links[direction];
    if (link == null) {
      return LinkReading.UNUSED;
    }
    link.settle();
    return link.read();
  }

  /** Returns the directions whose queue may ever have held a packet, in their order. */
  public int[] queuedDirections() {
    return mayHaveQueued.stream().toArray();
  }

  /** Returns a direction's mean queue so far, which is cheaper than reading all of its meter. */
  public double meanQueue(int direction) {
    Link link = link(direction);
    link.settle();
    return link.meter.meanQueue(simulation.now());
  }

  /**
   * Returns how many packets a direction has carried whole. Where faults may lose some, they count
   * as they arrive, as their losses do.
   */
  public long carried(int direction, LinkReading reading) {
    Link link = links[direction];
    return link == null || link.farEnd == null ? reading.packets() : link.meter.passedFaults;
  }

  /** Returns how many packets were a little too big for one of a Mahimahi direction's chances. */
  public long barelyOversize(int direction) {
    return links[direction] instanceof DisciplinedLink link ? link.barelyOversize : 0;
  }

  /** Ends the last spell of routing. Call it before the last reading. */
  public void endRun() {
    topologyWillChange();
  }

  /** Returns whether any flow has chosen among equal paths for the whole run. */
  public boolean hasDrawnRoutes() {
    return hasDrawnRoutes;
  }

  /** Reads each node protocol's metrics. */
  public Map<String, List<Meters.Reading>> readProtocols() {
    Map<String, List<Meters.Reading>> byName = new LinkedHashMap<>();
    for (Deployment deployment : deployments) {
      List<Meters.Reading> readings = new ArrayList<>();
      if (deployment.isRouting && convergence != null) {
        readings.addAll(convergence.read());
      }
      readings.addAll(deployment.meters.read());
      byName.put(deployment.name, readings);
    }
    return byName;
  }

  /**
   * Returns whether routes were wrong when the topology changed or the run ended. End the run
   * first.
   */
  public boolean hasRoutingFailedToSettle() {
    return convergence != null && convergence.hasFailed();
  }

  public Map<String, List<Meters.Reading>> readMedia() {
    Map<String, List<Meters.Reading>> byName = new LinkedHashMap<>();
    media.values().forEach(air -> byName.put(air.name, air.read()));
    return byName;
  }

  /** Fails if a queue has lost track of packets. It empties the queues, so call it last. */
  public void audit() {
    Arrays.stream(links).filter(Objects::nonNull).forEach(Link::audit);
  }

  /** Returns a hash of which packets were delivered or dropped, and when. */
  public long fingerprint() {
    return fingerprint;
  }

  void packetEnded(Packet packet, boolean isDelivered, long time) {
    packet.origin.packetsEnded++;
    // A sum, so that the order of events within a nanosecond is free to change.
    long identity = Hashes.mix(packet.origin.key + 2 * packet.number + (isDelivered ? 1 : 0));
    fingerprint += Hashes.mix(identity + time);
  }

  /** Returns whether a direction knows, as it takes a packet, when that will be sent. */
  boolean isFifo(Direction direction) {
    return direction.queue() instanceof DropTail
        && !outages.mayCrash(direction.from())
        && !direction.varies();
  }

  @Nullable Consumer<Sighting> tapOn(Direction direction) {
    return onlooker == null ? null : onlooker.tapOn(direction.index());
  }

  String nameOf(int node) {
    return layout.nodes().get(node);
  }

  void topologyWillChange() {
    if (convergence != null) {
      convergence.endSpell();
    }
  }

  Direction slowestFrom(int node) {
    return layout.directions().stream()
        .filter(each -> each.from() == node)
        .min(Comparator.comparingDouble(Direction::bitsPerSecond))
        .orElseThrow();
  }

  Link link(int index) {
    Link link = links[index];
    if (link == null) {
      Direction direction = layout.directions().get(index);
      link = build(direction);
      mayHaveQueued.set(index, !(link instanceof FifoLink));
      if (needsFarEnd(direction)) {
        link.farEnd = farEndOf(link);
      }
      link.startMeasuring(measuringSince);
      lookahead.admit(link);
      links[index] = link;
    }
    return link;
  }

  private boolean needsFarEnd(Direction direction) {
    return choosesAtEveryHop
        || tapOn(direction) != null
        || layout.processing().get(direction.to()).expectation() > 0;
  }

  private Link build(Direction direction) {
    Air air = media.get(direction.to());
    if (air != null) {
      return new Station(this, direction, air);
    }
    if (layout.isMedium(direction.from())) {
      return new Tap(simulation, direction);
    }
    return isFifo(direction)
        ? new FifoLink(
            simulation, direction, (DropTail) direction.queue(), hoard, mayHaveQueued, lookahead)
        : new DisciplinedLink(
            simulation,
            direction.varies() ? direction.drawn(() -> shiftOf(direction)) : direction,
            outages.mayCrash(direction.from()),
            hoard);
  }

  /** Both directions get the same, so that recordings made together stay in step. */
  private double shiftOf(Direction direction) {
    return shifts.computeIfAbsent(
        layout.directions().get(direction.index() & ~1).name(),
        link -> simulation.random("shift\0" + link).nextDouble());
  }

  FarEnd farEndOf(Link link) {
    if (link.farEnd == null) {
      link.farEnd = new FarEnd(this, link.direction, link.meter);
    }
    return link.farEnd;
  }
}
