package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Hashes;
import dev.sojourn.netmodel.layout.Layout;
import dev.sojourn.netmodel.layout.RouteCosts;
import dev.sojourn.netmodel.layout.RouteFinder;
import dev.sojourn.netmodel.queue.DropTail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A layout come alive for one replication. A link is only built once something needs it. */
public final class Network {
  final Simulation simulation;
  private final Layout layout;
  private final RouteFinder routes;
  private final @Nullable Link[] links;

  private final List<Connection> connections = new ArrayList<>();
  private long measuringSince;

  private long fingerprint;

  public Network(Simulation simulation, Layout layout, RouteCosts costs) {
    this.simulation = simulation;
    this.layout = layout;
    this.routes = new RouteFinder(costs);
    this.links = new Link[layout.directions().size()];
  }

  /**
   * Puts a fault on a direction. The key tells its stream from those of the direction's other
   * faults.
   */
  public void addFault(int direction, Fault fault, String key) {
    String name = layout.directions().get(direction).name();
    farEndOf(link(direction), direction)
        .addFault(fault.open(simulation.random("fault\0" + name + "\0" + key)));
  }

  /** Opens a flow between two nodes that a path joins. */
  public Connection connect(Connection.Ends ends, Protocol protocol) {
    Connection connection = new Connection(this, ends, protocol);
    connections.add(connection);
    return connection;
  }

  /** Ends the warm-up: every meter forgets the past and keeps its current levels. */
  public void startMeasuring() {
    measuringSince = simulation.now();
    connections.forEach(Connection::startMeasuring);
    for (Link link : links) {
      if (link != null) {
        link.settle();
        link.meter.reset(measuringSince);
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
    return link.meter.read(simulation.now());
  }

  /** Returns a hash of which packets were delivered or dropped, and when. */
  public long fingerprint() {
    return fingerprint;
  }

  Link[] route(int from, int to, RandomGenerator choice) {
    return Arrays.stream(routes.route(from, to, choice)).mapToObj(this::link).toArray(Link[]::new);
  }

  void packetEnded(Packet packet, boolean isDelivered) {

    // A sum, so that the order of events within a nanosecond is free to change.
    long identity = Hashes.mix(packet.origin.key + 2 * packet.number + (isDelivered ? 1 : 0));
    fingerprint += Hashes.mix(identity + simulation.now());
  }

  private Link link(int index) {
    Link link = links[index];
    if (link == null) {
      Direction direction = layout.directions().get(index);

      link =
          direction.queue() instanceof DropTail dropTail
              ? new FifoLink(simulation, direction, dropTail)
              : new DisciplinedLink(simulation, direction);
      if (layout.processing().get(direction.to()).expectation() > 0) {
        link.farEnd = farEndOf(link, index);
      }
      link.meter.reset(measuringSince);
      links[index] = link;
    }
    return link;
  }

  private FarEnd farEndOf(Link link, int direction) {
    if (link.farEnd == null) {
      int node = layout.directions().get(direction).to();
      link.farEnd =
          new FarEnd(
              simulation, link.meter, layout.nodes().get(node), layout.processing().get(node));
    }
    return link.farEnd;
  }
}
