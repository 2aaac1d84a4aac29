package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Host;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Where each node sends packets for each other, as a routing protocol has set it. */
final class ForwardingTables {
  private final Network network;
  private final int ttl;
  private final Map<String, Integer> indexByName = new HashMap<>();
  private final List<Map<Integer, Link[]>> tables = new ArrayList<>();
  private final DoubleConsumer changes;
  private final DoubleConsumer noRouteDrops;
  private final DoubleConsumer ttlDrops;
  private long lastChangeAt;

  ForwardingTables(Network network, int ttl, Meters meters) {
    this.network = network;
    this.ttl = ttl;
    for (String name : network.layout.nodes()) {
      indexByName.put(name, tables.size());
      tables.add(new HashMap<>());
    }
    changes = meters.open("route_changes", Host.Measure.COUNTER);
    noRouteDrops = meters.open("no_route_drops", Host.Measure.COUNTER);
    ttlDrops = meters.open("ttl_drops", Host.Measure.COUNTER);
  }

  void set(int node, String destination, Link @Nullable [] way) {
    Integer index = indexByName.get(destination);
    if (index == null) {
      throw new IllegalArgumentException(
          "it set a route to '" + destination + "', which is no node");
    }
    Map<Integer, Link[]> table = tables.get(node);
    if (!Arrays.equals(way, way == null ? table.remove(index) : table.put(index, way))) {
      changes.accept(1);
      network.paths.noteTableChange();
      lastChangeAt = network.simulation.now();
    }
  }

  void clear(int node) {
    tables.get(node).clear();
  }

  Link @Nullable [] way(int node, int destination) {
    return tables.get(node).get(destination);
  }

  /** Returns the links that the tables lead along, or none if they do not get there. */
  Link[] path(int from, int destination) {
    List<Link> path = new ArrayList<>();
    for (int node = from, hops = 0; node != destination; hops++) {
      Link[] way = way(node, destination);
      if (way == null || hops == ttl) {
        return Packet.NO_ROUTE;
      }
      path.addAll(List.of(way));
      node = way[way.length - 1].direction.to();
    }
    return path.toArray(Packet.NO_ROUTE);
  }

  long lastChangeAt() {
    return lastChangeAt;
  }

  void forward(Packet packet, int at, FlowEnd sender) {
    Link[] way = way(at, sender.destination);
    if (way == null) {
      noRouteDrops.accept(1);
      sender.lostForNoRoute(packet, at);
    } else if (packet.age++ == ttl) {
      ttlDrops.accept(1);
      packet.origin.lost(packet, at, "time to live ran out", "");
    } else {
      packet.follow(way);
    }
  }
}
