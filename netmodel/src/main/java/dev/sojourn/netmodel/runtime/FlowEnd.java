package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.layout.Direction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One end of a flow: what its protocol sees, and the origin of the packets that it sends. */
final class FlowEnd extends Origin implements Endpoint {
  final int destination;

  /** Runs when the last of its packets that were on their way has been handled. */
  @Nullable Runnable onQuiet;

  private final FlowMeter meter;
  private Receiver protocol;

  /** Null at the receiving end. */
  private final @Nullable Outbox outbox;

  private final long lane;
  private FlowEnd peer = this;
  private Link[] route = Packet.NO_ROUTE;
  private Link[] sharedPath = Packet.NO_ROUTE;
  private @Nullable IntactRoute intact;
  private boolean hasSearched;
  private int routeVersion = -1;
  private @Nullable Long routeHash;
  private boolean wasMarked;
  private short epoch;

  FlowEnd(
      Network network,
      Connection.Ends ends,
      long lane,
      Receiver protocol,
      @Nullable Outbox outbox,
      FlowMeter meter,
      Meters own) {
    super(
        network,
        outbox != null ? ends.from() : ends.to(),
        ends.flow(),
        (outbox != null ? "the sender of " : "the receiver of ") + ends.flow(),
        (outbox != null ? "sender\0" : "receiver\0") + ends.flow(),
        own,
        ends.priority(),
        lane);
    this.destination = outbox != null ? ends.to() : ends.from();
    this.protocol = protocol;
    this.outbox = outbox;
    this.lane = lane;
    this.meter = meter;
  }

  void open(FlowEnd otherEnd) {
    peer = otherEnd;
    guard(() -> protocol.open(this));
  }

  boolean onlyDelivers() {
    return protocol.onlyDelivers();
  }

  void begin() {
    guard(protocol::begin);
  }

  /** Puts a fresh instance in the place of one that crashed, or whose peer did. */
  void replace(Receiver fresh, boolean hasBegun) {
    halt();
    protocol = fresh;
    open(peer);
    if (hasBegun) {
      begin();
    }
  }

  /** Lets none of the packets sent so far reach the other end. */
  void disownPackets() {
    epoch++;
  }

  @Override
  void arrived(Packet packet) {
    if (packet.epoch != epoch) {
      packet.route[packet.hop].meter.lostToCrashOnArrival();
      lost(packet, destination, "its connection was reset", "");
      return;
    }
    noteArrived(packet);
    peer.wasMarked = packet.isMarked;
    Frame frame = packet.asReceived();
    FlowMessage[] carried = packet.carried;
    network.spares.put(packet);
    try {
      peer.protocol.receive(frame);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw peer.blame(thrown);
    }
    if (carried != null) {
      carrierEnded(carried);
    }
    if (doorstep != null) {
      doorstep.handled(packet);
    }
    if (onQuiet != null && !hasPacketsOut()) {
      onQuiet.run();
    }
  }

  @Override
  void lost(Packet packet, int at, String cause, String link) {
    super.lost(packet, at, cause, link);
    if (packet.stake != null && packet.stake.spareCopies-- <= 0) {
      meter.dropped(packet.stake, now());
    }
    if (packet.carried != null) {
      carrierEnded(packet.carried);
    }
  }

  private void carrierEnded(FlowMessage[] carried) {
    for (FlowMessage message : carried) {
      if (--message.carriers == 0 && message.isStaked) {
        meter.dropped(message, now());
      }
    }
  }

  void lostForNoRoute(Packet packet, int at) {
    meter.foundNoRoute();
    lost(packet, at, "no route", "");
  }

  @Override
  Sighting sight(Packet packet) {
    return new Sighting(
        subject(),
        lane << Short.SIZE | Short.toUnsignedLong(packet.epoch),
        outbox == null,
        key + packet.number,
        node,
        destination,
        packet.frame,
        packet.bytes,
        packet.isMarked);
  }

  /** Returns the directions that it last sent along, without choosing any. */
  List<Integer> lastRoute() {
    return Arrays.stream(route).map(link -> link.direction.index()).toList();
  }

  /** Returns the links that it last sent along, or that the tables now lead along. */
  Link[] lastPath() {
    return network.tables == null ? route : network.tables.path(node, destination);
  }

  @Override
  boolean endsAt(int at) {
    return at == destination;
  }

  @Override
  boolean isWantedCorrupted() {
    return peer.protocol.takesCorrupted();
  }

  @Override
  void forward(Packet packet, int at) {
    if (network.tables != null) {
      network.tables.forward(packet, at, this);
    } else if (packet.age == network.paths.version()
        || (intact != null && intact.stillCarries(packet))) {
      packet.enter(packet.route[packet.hop]);
    } else {
      follow(packet, network.paths.between(at, destination, this::routeHash), at);
    }
  }

  /** Returns the first link on the way, or null while there is no way. */
  @Nullable Direction firstLink() {
    Link[] links = network.tables == null ? currentRoute() : network.tables.way(node, destination);
    return links == null || links.length == 0 ? null : links[0].direction;
  }

  @Override
  public @Nullable Message take() {
    return outbox == null ? null : outbox.take();
  }

  @Override
  public boolean isDrained() {
    return outbox == null || outbox.isDrained();
  }

  @Override
  public void transmit(Frame frame) {
    launch(frame, frame.bytes(), null, null, false);
  }

  @Override
  public void retransmit(Frame frame) {
    meter.retransmitted();
    launch(frame, frame.bytes(), null, null, true);
  }

  @Override
  public void transmitOnce(Frame frame, Message carried) {
    FlowMessage stake = taken(carried);
    stake.isStaked = true;
    launch(frame, frame.bytes(), stake, null, false);
  }

  @Override
  public void transmitCarrying(Frame frame, List<? extends Message> carried, boolean isLast) {
    FlowMessage[] messages = carried.stream().map(FlowEnd::taken).toArray(FlowMessage[]::new);
    for (FlowMessage message : messages) {
      message.isStaked |= isLast;
    }
    launch(frame, frame.bytes(), null, messages, false);
  }

  @Override
  public boolean wasMarked() {
    return wasMarked;
  }

  @Override
  public void deliver(Message message) {
    if (outbox != null) {
      throw new IllegalStateException("only the receiver can deliver " + message);
    }
    meter.delivered(taken(message), now());
    if (witness != null) {
      witness.delivered(message);
    }
  }

  @Override
  public void abandon(Message message) {
    meter.dropped(taken(message), now());
  }

  private static FlowMessage taken(@Nullable Message given) {
    if (given instanceof FlowMessage message) {
      return message;
    }
    throw new IllegalArgumentException(
        (given == null ? "null" : "a " + given.getClass().getName())
            + " is not one of the load's messages; carry the very Message that the sender was given"
            + " inside your frames");
  }

  /** Takes the size from the caller, where the compiler mostly knows the frame's class. */
  private void launch(
      Frame frame,
      int bytes,
      @Nullable FlowMessage stake,
      FlowMessage @Nullable [] carried,
      boolean isAgain) {
    Link[] links = currentRoute();
    Packet packet = pack(frame, bytes, links, stake);
    if (carried != null) {
      packet.carry(carried);
    }
    packet.epoch = epoch;
    packet.age = routeVersion;
    meter.sent(bytes);
    noteSent(packet, isAgain);
    if (links.length > 0) {
      packet.enter(links[0]);
    } else if (network.tables != null) {
      packet.age = 0;
      network.tables.forward(packet, node, this);
    } else {
      lostForNoRoute(packet, node);
    }
  }

  private void follow(Packet packet, Link[] links, int at) {
    if (links.length == 0) {
      lostForNoRoute(packet, at);
    } else {
      packet.age = network.paths.version();
      packet.follow(links);
    }
  }

  /** Has no links under tables. */
  private Link[] currentRoute() {
    if (routeVersion != network.paths.version()) {
      findRoute();
    }
    return route;
  }

  private void findRoute() {
    routeVersion = network.paths.version();
    if (network.tables == null) {
      route = shortestPath();
    }
    if (network.hasSendJitter && outbox != null) {
      share(lastPath());
    }
  }

  private Link[] shortestPath() {
    // A first search is for the links that are up, which is all that a short flow needs.
    if (intact == null && (hasSearched || network.paths.isAllUp())) {
      intact = network.paths.intact(node, destination, this::routeHash, routeHash != null);
    }
    hasSearched = true;
    return intact != null && intact.isUp()
        ? intact.links()
        : network.paths.between(node, destination, this::routeHash);
  }

  /** Counts it among the senders on these links, and no longer on those before. */
  void share(Link[] path) {
    Arrays.stream(sharedPath).forEach(link -> link.senders--);
    Arrays.stream(path).forEach(link -> link.senders++);
    sharedPath = path;
  }

  Link[] sharedPath() {
    return sharedPath;
  }

  /** Drawn once, so that the flow returns to its old path after a repair. */
  private long routeHash() {
    if (routeHash == null) {
      network.hasDrawnRoutes |= lane == 0;
      routeHash = simulation.random("route\0" + streamName()).nextLong();
    }
    return routeHash;
  }
}
