package dev.sojourn.netmodel.runtime.host;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.netmodel.runtime.node.ForwardingTables;
import dev.sojourn.netmodel.runtime.node.LiveTopology;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node protocol's instances on all the nodes, and the metrics that they share. */
public final class Deployment {
  public final String name;
  public final Meters meters;

  /** Null unless it is the routing protocol. */
  public final @Nullable ForwardingTables tables;

  private final NodeProtocol protocol;
  private final Simulation simulation;

  /** Null where the node is a medium. */
  private final @Nullable NodeEnd[] byNode;

  private final DoubleConsumer packets;
  private final DoubleConsumer bytes;

  /** Starts a protocol on every node. A routing protocol takes over the routing. */
  public Deployment(LiveTopology topology, String name, NodeProtocol protocol) {
    this.name = name;
    this.protocol = protocol;
    simulation = topology.simulation();
    meters = new Meters(simulation);
    packets = meters.open("packets", Host.Measure.COUNTER);
    bytes = meters.open("bytes", Host.Measure.COUNTER);
    tables =
        protocol instanceof RoutingProtocol routing
            ? topology.useTables(routing.ttl(), meters)
            : null;
    byNode = new NodeEnd[topology.layout().nodes().size()];
    for (int node = 0; node < byNode.length; node++) {
      byNode[node] = topology.layout().isMedium(node) ? null : new NodeEnd(topology, node, this);
    }
    topology.buildPorts();
    ends().forEach(NodeEnd::open);
  }

  private Stream<NodeEnd> ends() {
    return Arrays.stream(byNode).filter(Objects::nonNull);
  }

  NodeAgent newAgent() {
    try {
      return requireNonNull(protocol.node(), "node() gave null");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw SimulationException.blaming("making " + name, thrown, simulation.now());
    }
  }

  NodeEnd at(int node) {
    return requireNonNull(byNode[node]);
  }

  void sent(int size) {
    packets.accept(1);
    bytes.accept(size);
  }

  /** Returns a hash of which of its packets were delivered or lost, and when. */
  public long fingerprint() {
    return ends().mapToLong(end -> end.fingerprint).sum();
  }
}
