package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeHost;
import dev.sojourn.netmodel.layout.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node's instance of a protocol: what it sees, and the origin of the packets that it sends. */
final class NodeEnd extends Origin implements NodeHost, Outages.Resident {
  private final Deployment deployment;
  private final Supplier<NodeAgent> maker;
  private NodeAgent agent;
  private final List<Neighbour> neighbours = new ArrayList<>();
  private final List<Link[]> ways = new ArrayList<>();

  /** By the direction that a frame comes in on and the node that sent it. */
  private final Map<Long, Neighbour> senders = new HashMap<>();

  NodeEnd(Network network, int node, Deployment deployment, Supplier<NodeAgent> maker) {
    super(
        network,
        node,
        deployment.name,
        deployment.name,
        "node\0" + deployment.name + "\0" + network.nameOf(node),
        deployment.meters,
        0,
        0);
    this.deployment = deployment;
    this.maker = maker;
    this.agent = maker.get();
  }

  /** Adds the neighbour at the end of a link, or of the two directions that cross a medium. */
  void addNeighbour(Direction first, Direction last) {
    Neighbour neighbour =
        new Neighbour(
            network.nameOf(last.to()), neighbours.size(), first.delay().mean(), first.weight());
    neighbours.add(neighbour);
    ways.add(
        Stream.of(first.index(), last.index()).distinct().map(network::link).toArray(Link[]::new));
    senders.put(keyOf(first.index() ^ 1, last.to()), neighbour);
  }

  private static long keyOf(int direction, int sender) {
    return (long) direction << Integer.SIZE | sender;
  }

  void open() {
    network.outages.house(node, this);
    guard(() -> agent.open(this));
    timer("start", agent::begin).start(0);
  }

  @Override
  public void crash(int at) {
    halt();
    if (deployment.isRouting && network.tables != null) {
      network.tables.clear(node);
    }
  }

  @Override
  public void restart(int at) {
    agent = maker.get();
    guard(() -> agent.open(this));
    guard(agent::begin);
  }

  @Override
  void arrived(Packet packet) {
    noteArrived(packet);
    Direction last = packet.route[packet.route.length - 1].direction;
    NodeEnd peer = deployment.at(last.to());
    Neighbour from = requireNonNull(peer.senders.get(keyOf(last.index(), node)));
    peer.guard(() -> peer.agent.receive(from, packet.asReceived()));
  }

  @Override
  Sighting sight(Packet packet) {
    return new Sighting(
        subject(),
        0,
        false,
        key + packet.number,
        node,
        packet.route[packet.route.length - 1].direction.to(),
        packet.frame,
        packet.bytes,
        packet.isMarked);
  }

  @Override
  boolean endsAt(int at) {
    return true;
  }

  @Override
  boolean isWantedCorrupted() {
    return agent.takesCorrupted();
  }

  @Override
  void forward(Packet packet, int at) {
    throw new IllegalStateException("a frame for a neighbour is never forwarded");
  }

  @Override
  public String name() {
    return network.nameOf(node);
  }

  @Override
  public List<Neighbour> neighbours() {
    return Collections.unmodifiableList(neighbours);
  }

  @Override
  public void transmit(Neighbour to, Frame frame) {
    Link[] way = wayTo(to);
    Packet packet = pack(frame, frame.bytes(), way, null);
    deployment.sent(packet.bytes);
    noteSent(packet, false);
    packet.follow(way);
  }

  @Override
  public void route(String destination, @Nullable Neighbour via) {
    if (!deployment.isRouting || network.tables == null) {
      throw new IllegalStateException("only the protocol under 'routing' sets routes");
    }
    network.tables.set(node, destination, via == null ? null : wayTo(via));
  }

  private Link[] wayTo(Neighbour neighbour) {
    int port = neighbour.port();
    if (port < 0
        || port >= neighbours.size()
        || !neighbours.get(port).name().equals(neighbour.name())) {
      throw new IllegalArgumentException(neighbour + " is not one of this node's neighbours");
    }
    return ways.get(port);
  }
}
