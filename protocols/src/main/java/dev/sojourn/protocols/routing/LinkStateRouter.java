package dev.sojourn.protocols.routing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.protocols.kit.NodeMachine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One node of {@link LinkState}. Frames have about the sizes of OSPF's. */
final class LinkStateRouter extends NodeMachine<LinkStateRouter.Only> {
  enum Only {
    RUNNING
  }

  private enum Alarm {
    HELLO,
    COMPUTE
  }

  private record Dead(Neighbour neighbour) {}

  private record Retransmit(Neighbour neighbour) {}

  private record Hello(boolean hearsYou, long upSince) implements Frame {
    @Override
    public int bytes() {
      return 68;
    }
  }

  private record Advertisement(String origin, long version, Map<String, Double> costs)
      implements Frame {
    @Override
    public int bytes() {
      return 72 + 12 * costs.size();
    }
  }

  private record Receipt(String origin, long version) implements Frame {
    @Override
    public int bytes() {
      return 64;
    }
  }

  private record Reached(double distance, String node, Neighbour via) {}

  /** What it knows of one neighbour. */
  private static final class Peer {
    final Neighbour neighbour;
    final Retransmit retransmit;

    /** While it is adjacent, the advertisements that it has yet to acknowledge, by origin. */
    final Map<String, Advertisement> unacknowledged = new LinkedHashMap<>();

    boolean isHeard;
    boolean isAdjacent;
    long upSince = -1;

    Peer(Neighbour neighbour) {
      this.neighbour = neighbour;
      retransmit = new Retransmit(neighbour);
    }
  }

  private final LinkState settings;

  /** By port. */
  private final List<Peer> peers = new ArrayList<>();

  /** In the order that they became so. */
  private final List<Peer> adjacent = new ArrayList<>();

  private final Map<String, Advertisement> database = new HashMap<>();

  /** The database's keys, in a fixed order. */
  private final Set<String> origins = new TreeSet<>();

  private final Map<String, Neighbour> nextHops = new HashMap<>();
  private long upSince;
  private long version;

  LinkStateRouter(LinkState settings) {
    super(Only.RUNNING);
    this.settings = settings;
    inAnyState().onEntry(this::boot).onEntry(this::sendHellos);
    inAnyState().on(Alarm.HELLO).then(this::sendHellos);
    inAnyState().on(Hello.class).then(this::takeHello);
    inAnyState().on(Dead.class).then(this::declareDead);
    inAnyState()
        .on(Advertisement.class)
        .when("newer", this::isNewer)
        .then(this::acknowledge)
        .then(newer -> install(newer, peerAt(sender())));
    inAnyState().on(Advertisement.class).then(this::acknowledge);
    inAnyState().on(Receipt.class).then(this::takeReceipt);
    inAnyState().on(Retransmit.class).then(this::retransmit);
    inAnyState().on(Alarm.COMPUTE).then(this::computeRoutes);
  }

  /** Versions count on from the clock, so that none is used again after a crash. */
  private void boot() {
    upSince = now();
    version = now();
    neighbours().forEach(neighbour -> peers.add(new Peer(neighbour)));
  }

  private Peer peerAt(Neighbour neighbour) {
    return peers.get(neighbour.port());
  }

  private void sendHellos() {
    peers.forEach(peer -> send(peer.neighbour, new Hello(peer.isHeard, upSince)));
    startNanos(
        Alarm.HELLO,
        Nanos.seconds(
            settings.hello().value() * (1 + LinkState.JITTER * (2 * random().nextDouble() - 1))));
  }

  private void takeHello(Hello hello) {
    Peer peer = peerAt(sender());
    start(new Dead(peer.neighbour), settings.dead());
    if (!peer.isHeard || !hello.hearsYou()) {
      send(peer.neighbour, new Hello(true, upSince));
    }
    peer.isHeard = true;
    // A neighbour that restarted unnoticed has lost all that it was told.
    if (hello.upSince() > peer.upSince) {
      peer.upSince = hello.upSince();
      endAdjacency(peer);
    }
    if (!hello.hearsYou()) {
      endAdjacency(peer);
    } else if (!peer.isAdjacent) {
      peer.isAdjacent = true;
      adjacent.add(peer);
      origins.stream()
          .filter(origin -> !origin.equals(name()))
          .forEach(origin -> sendReliably(peer, requireNonNull(database.get(origin))));
      originate();
    }
  }

  private void declareDead(Dead dead) {
    Peer peer = peerAt(dead.neighbour());
    peer.isHeard = false;
    endAdjacency(peer);
  }

  private void endAdjacency(Peer peer) {
    if (peer.isAdjacent) {
      peer.isAdjacent = false;
      peer.unacknowledged.clear();
      adjacent.remove(peer);
      cancel(peer.retransmit);
      originate();
    }
  }

  private void originate() {
    Map<String, Double> costs = new TreeMap<>();
    for (Peer peer : adjacent) {
      costs.merge(peer.neighbour.name(), settings.metric().costTo(peer.neighbour), Math::min);
    }
    Map<String, Double> inOrder = Collections.unmodifiableMap(new LinkedHashMap<>(costs));
    install(new Advertisement(name(), ++version, inOrder), null);
  }

  private boolean isNewer(Advertisement advertisement) {
    Advertisement known = database.get(advertisement.origin());
    return known == null || advertisement.version() > known.version();
  }

  private void acknowledge(Advertisement advertisement) {
    send(sender(), new Receipt(advertisement.origin(), advertisement.version()));
  }

  /** Stores an advertisement, and floods it to all but the neighbour that it came from. */
  private void install(Advertisement advertisement, @Nullable Peer source) {
    if (database.put(advertisement.origin(), advertisement) == null) {
      origins.add(advertisement.origin());
    }
    for (Peer peer : adjacent) {
      if (peer != source) {
        sendReliably(peer, advertisement);
      }
    }
    if (!isRunning(Alarm.COMPUTE)) {
      start(Alarm.COMPUTE, settings.spfDelay());
    }
  }

  /** The timer runs for as long as anything is unacknowledged. */
  private void sendReliably(Peer peer, Advertisement advertisement) {
    boolean isFirst = peer.unacknowledged.isEmpty();
    peer.unacknowledged.put(advertisement.origin(), advertisement);
    send(peer.neighbour, advertisement);
    if (isFirst) {
      start(peer.retransmit, settings.retransmit());
    }
  }

  private void takeReceipt(Receipt receipt) {
    Peer peer = peerAt(sender());
    Advertisement sent = peer.unacknowledged.get(receipt.origin());
    if (sent != null && sent.version() <= receipt.version()) {
      peer.unacknowledged.remove(receipt.origin());
      if (peer.unacknowledged.isEmpty()) {
        cancel(peer.retransmit);
      }
    }
  }

  private void retransmit(Retransmit timer) {
    peerAt(timer.neighbour())
        .unacknowledged
        .values()
        .forEach(owed -> send(timer.neighbour(), owed));
    start(timer, settings.retransmit());
  }

  private void computeRoutes() {
    Map<String, Neighbour> found = shortestPaths();
    for (String destination : origins) {
      Neighbour via = found.get(destination);
      if (!Objects.equals(
          via, via == null ? nextHops.remove(destination) : nextHops.put(destination, via))) {
        route(destination, via);
      }
    }
  }

  /** Dijkstra's search, over links that both of their ends advertise. */
  private Map<String, Neighbour> shortestPaths() {
    PriorityQueue<Reached> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Reached::distance)
                .thenComparing(Reached::node)
                .thenComparingInt(step -> step.via().port()));
    adjacent.stream()
        .map(peer -> peer.neighbour)
        .filter(neighbour -> costsFrom(neighbour.name()).containsKey(name()))
        .forEach(
            neighbour ->
                frontier.add(
                    new Reached(settings.metric().costTo(neighbour), neighbour.name(), neighbour)));
    Map<String, Neighbour> found = new HashMap<>();
    while (!frontier.isEmpty()) {
      Reached step = frontier.remove();
      if (!step.node().equals(name()) && found.putIfAbsent(step.node(), step.via()) == null) {
        costsFrom(step.node())
            .forEach(
                (next, cost) -> {
                  if (!found.containsKey(next) && costsFrom(next).containsKey(step.node())) {
                    frontier.add(new Reached(step.distance() + cost, next, step.via()));
                  }
                });
      }
    }
    return found;
  }

  private Map<String, Double> costsFrom(String node) {
    Advertisement advertisement = database.get(node);
    return advertisement == null ? Map.of() : advertisement.costs();
  }
}
