package dev.sojourn.netmodel.runtime.node;

import dev.sojourn.netmodel.forward.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first ports of the shortest paths from one node, remembered as they are asked for. All the
 * hosts of a distant switch share an entry, and equal entries share a list, so no table of all
 * paths is needed.
 */
final class NextHops {
  private static final int MOST_RECENT = 256;

  private final LiveTopology topology;
  private final Node node;
  private final int hub;
  private final boolean isLeaf;
  private final Map<List<Port>, List<Port>> distinct = new HashMap<>();

  /** By {@link ShortestPaths#entryFor}. */
  private final List<@Nullable List<Port>> known = new ArrayList<>(0);

  // A direct-mapped cache in front of that, which saves most packets several steps.
  private final int[] recentDestinations;
  private final List<Port>[] recentPorts;

  private int routingVersion = -1;

  @SuppressWarnings("unchecked") // only lists of ports are stored
  NextHops(LiveTopology topology, Node node) {
    this.topology = topology;
    this.node = node;
    hub = topology.paths.finder().hubOf(node.index);
    isLeaf = topology.paths.finder().linkDownTo(node.index) >= 0;
    int slots = Math.min(MOST_RECENT, 2 * Integer.highestOneBit(topology.layout().nodes().size()));
    recentDestinations = new int[slots];
    recentPorts = (List<Port>[]) new List<?>[slots];
  }

  List<Port> to(int destination) {
    if (topology.tables() != null) {
      return topology.router().nextHops(node, destination);
    }
    if (routingVersion != topology.routingVersion()) {
      routingVersion = topology.routingVersion();
      known.clear();
      Arrays.fill(recentDestinations, -1);
    }
    int slot = destination & (recentDestinations.length - 1);
    if (recentDestinations[slot] != destination) {
      recentPorts[slot] = lookUp(destination);
      recentDestinations[slot] = destination;
    }
    return recentPorts[slot];
  }

  private List<Port> lookUp(int destination) {
    ShortestPaths paths = topology.paths;
    int entry = paths.entryFor(destination);
    if (entry < 0) {
      return topology.router().nextHops(node, destination);
    }
    if (paths.finder().hubOf(destination) == hub && !isLeaf) {
      return node.portOver(paths.finder().linkDownTo(destination), -1).alone;
    }
    List<Port> ports = entry < known.size() ? known.get(entry) : null;
    return ports != null ? ports : find(destination, entry);
  }

  private List<Port> find(int destination, int entry) {
    List<Port> ports =
        distinct.computeIfAbsent(topology.router().nextHops(node, destination), same -> same);
    while (known.size() <= entry) {
      known.add(null);
    }
    known.set(entry, ports);
    return ports;
  }
}
