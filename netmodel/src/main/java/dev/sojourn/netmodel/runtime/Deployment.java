package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A protocol's instances on all the nodes, and the metrics that they share. */
final class Deployment {
  final String name;
  final boolean isRouting;
  final Meters meters;

  /** Null where the node is a medium. */
  private final @Nullable NodeEnd[] byNode;

  private final DoubleConsumer packets;
  private final DoubleConsumer bytes;

  Deployment(Network network, String name, boolean isRouting) {
    this.name = name;
    this.isRouting = isRouting;
    byNode = new NodeEnd[network.layout.nodes().size()];
    meters = new Meters(network.simulation);
    packets = meters.open("packets", Host.Measure.COUNTER);
    bytes = meters.open("bytes", Host.Measure.COUNTER);
  }

  void install(Network network, NodeProtocol protocol) {
    Layout layout = network.layout;
    for (int node = 0; node < layout.nodes().size(); node++) {
      if (!layout.isMedium(node)) {
        byNode[node] = new NodeEnd(network, node, this, () -> make(protocol, network));
      }
    }
    Map<Integer, List<Direction>> outOfMedium =
        layout.directions().stream()
            .filter(each -> layout.isMedium(each.from()))
            .collect(Collectors.groupingBy(Direction::from));
    for (Direction first : layout.directions()) {
      if (!layout.isMedium(first.from())) {
        outOfMedium.getOrDefault(first.to(), List.of(first)).stream()
            .filter(last -> last.to() != first.from())
            .forEach(last -> at(first.from()).addNeighbour(first, last));
      }
    }
    Arrays.stream(byNode).filter(Objects::nonNull).forEach(NodeEnd::open);
  }

  private NodeAgent make(NodeProtocol protocol, Network network) {
    try {
      return requireNonNull(protocol.node(), "node() gave null");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw SimulationException.blaming("making " + name, thrown, network.simulation.now());
    }
  }

  NodeEnd at(int node) {
    return requireNonNull(byNode[node]);
  }

  void sent(int size) {
    packets.accept(1);
    bytes.accept(size);
  }
}
