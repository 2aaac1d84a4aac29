package dev.sojourn.netmodel.runtime.node;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.forward.Port;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.netmodel.runtime.packet.Hop;
import dev.sojourn.netmodel.runtime.packet.Loss;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Where each node sends packets for each other, as a routing protocol has set it. */
public final class ForwardingTables implements Router {
  private final LiveTopology topology;
  private final int timeToLive;
  private final Map<String, Integer> indexByName = new HashMap<>();

  /** By node and then by destination. A node's is made with its first route. */
  private final @Nullable NodePort[] @Nullable [] tables;

  private final DoubleConsumer changes;
  private final DoubleConsumer noRouteDrops;
  private final DoubleConsumer ttlDrops;
  private long lastChangeAt;

  ForwardingTables(LiveTopology topology, int timeToLive, Meters meters) {
    this.topology = topology;
    this.timeToLive = timeToLive;
    topology.layout().nodes().forEach(name -> indexByName.put(name, indexByName.size()));
    tables = new NodePort[indexByName.size()][];
    changes = meters.open("route_changes", Host.Measure.COUNTER);
    noRouteDrops = meters.open("no_route_drops", Host.Measure.COUNTER);
    ttlDrops = meters.open("ttl_drops", Host.Measure.COUNTER);
  }

  /** Sets a node's port for a destination, or with null removes it. */
  @SuppressWarnings("ReferenceEquality") // each port is one object
  public void set(int node, String destination, @Nullable NodePort port) {
    Integer index = indexByName.get(destination);
    if (index == null) {
      throw new IllegalArgumentException(
          "it set a route to '" + destination + "', which is no node");
    }
    if (port != portFor(node, index)) {
      @Nullable NodePort[] table = tables[node];
      if (table == null) {
        table = new NodePort[tables.length];
        tables[node] = table;
      }
      table[index] = port;
      changes.accept(1);
      topology.noteRoutingChange();
      lastChangeAt = topology.simulation().now();
    }
  }

  public void clear(int node) {
    tables[node] = null;
  }

  public @Nullable NodePort portFor(int node, int destination) {
    @Nullable NodePort[] table = tables[node];
    return table == null ? null : table[destination];
  }

  /** Returns the links that the tables lead along, or none if they do not get there. */
  public Route path(int from, int destination) {
    List<Hop> path = new ArrayList<>();
    for (int node = from, hops = 0; node != destination; hops++) {
      NodePort port = portFor(node, destination);
      if (port == null || hops == timeToLive) {
        return Route.NONE;
      }
      path.addAll(List.of(port.route.hops));
      node = port.neighbourIndex;
    }
    return new Route(path.toArray(Hop[]::new));
  }

  long lastChangeAt() {
    return lastChangeAt;
  }

  @Override
  public void forward(Packet packet, Node at) {
    NodePort port = portFor(at.index, packet.destination);
    if (packet.route.named >= 0) {
      at.send(packet);
    } else if (port == null) {
      noRouteDrops.accept(1);
      packet.lose(Loss.Cause.NO_ROUTE, at.index, "");
    } else if (packet.timesRouted++ >= timeToLive) {
      ttlDrops.accept(1);
      packet.lose(Loss.Cause.TIME_TO_LIVE, at.index, "");
    } else {
      packet.follow(port.route);
      at.send(packet);
    }
  }

  @Override
  public List<Port> nextHops(Node at, int destination) {
    NodePort port = portFor(at.index, destination);
    return port == null ? List.of() : List.of(port);
  }
}
