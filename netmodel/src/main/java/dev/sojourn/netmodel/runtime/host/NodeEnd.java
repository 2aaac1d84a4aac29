package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeHost;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import dev.sojourn.netmodel.runtime.node.LiveTopology;
import dev.sojourn.netmodel.runtime.node.Node;
import dev.sojourn.netmodel.runtime.node.NodePort;
import dev.sojourn.netmodel.runtime.packet.AgentId;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One node's instance of a node protocol: what it sees, and the origin of its packets. */
final class NodeEnd extends SendingAgent implements NodeHost, Node.Resident {
  private final Deployment deployment;
  private NodeAgent agent;
  private List<Neighbour> neighbours = List.of();

  NodeEnd(LiveTopology topology, int node, Deployment deployment) {
    super(
        topology,
        new AgentId(deployment.name, node),
        streamName(deployment.name, topology.environment.nameOf(node)),
        deployment.meters);
    this.deployment = deployment;
    this.agent = deployment.newAgent();
  }

  private static String streamName(String protocol, String node) {
    return "node\0" + protocol + "\0" + node;
  }

  @Override
  protected String streamName() {
    return streamName(deployment.name, name());
  }

  @Override
  protected String title() {
    return deployment.name;
  }

  /** Is called once its node has ports. */
  void open() {
    neighbours = node.ports().stream().map(NodeEnd::neighbourAt).toList();
    node.addResident(this);
    guard(() -> agent.open(this));
    timer("start", agent::begin).start(0);
  }

  private static Neighbour neighbourAt(NodePort port) {
    Direction link = port.direction();
    return new Neighbour(port.neighbour(), port.number(), link.delay().mean(), link.weight());
  }

  @Override
  public void crash(Node crashed) {
    halt();
    if (deployment.tables != null) {
      deployment.tables.clear(node.index);
    }
  }

  @Override
  public void restart(Node restarted) {
    agent = deployment.newAgent();
    guard(() -> agent.open(this));
    guard(agent::begin);
  }

  @Override
  public String name() {
    return node.name();
  }

  @Override
  public List<Neighbour> neighbours() {
    return neighbours;
  }

  @Override
  public void transmit(Neighbour to, Frame frame) {
    Route way = portTo(to).route;
    Packet packet = newPacket(way.last().direction().to(), frame, frame.bytes());
    packet.follow(way);
    deployment.sent(packet.bytes);
    if (isTraced(Tracer.Level.PACKETS)) {
      traceSent(packet, false);
    }
    node.send(packet);
  }

  @Override
  public void route(String destination, @Nullable Neighbour via) {
    if (deployment.tables == null) {
      throw new IllegalStateException("only the protocol under 'routing' sets routes");
    }
    deployment.tables.set(node.index, destination, via == null ? null : portTo(via));
  }

  private NodePort portTo(Neighbour neighbour) {
    int port = neighbour.port();
    if (port < 0
        || port >= neighbours.size()
        || !neighbours.get(port).name().equals(neighbour.name())) {
      throw new IllegalArgumentException(neighbour + " is not one of this node's neighbours");
    }
    return node.ports().get(port);
  }

  @Override
  public void arrived(Packet packet) {
    NodeEnd peer = deployment.at(packet.destination);
    Neighbour from = peer.neighbours.get(peer.node.arrivalPortOf(packet).number());
    Frame frame = packet.asReceived();
    retire(packet, now());
    try {
      peer.agent.receive(from, frame);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw peer.blame(thrown);
    }
  }

  @Override
  public boolean takesCorrupted() {
    return agent.takesCorrupted();
  }

  @Override
  public int priority() {
    return 0;
  }

  @Override
  public int endIndex() {
    return -1;
  }

  /** Its packets only go to neighbours, so none needs a way on. */
  @Override
  public Route routeFrom(int at) {
    return Route.NONE;
  }

  @Override
  public boolean holds(Packet packet) {
    return false;
  }
}
