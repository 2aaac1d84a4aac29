package dev.sojourn.protocols.testkit;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Neighbour;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.NodeHost;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Steps one node's machine by hand, with the test playing all its neighbours. */
public final class NodeBench {
  private final BenchClock clock = new BenchClock();
  private final List<String> log = new ArrayList<>();
  private final Map<String, List<Double>> recorded = new TreeMap<>();
  private final Map<String, Neighbour> neighbours = new LinkedHashMap<>();
  private final Map<Neighbour, List<Frame>> sent = new HashMap<>();
  private final Map<String, String> routes = new TreeMap<>();
  private final NodeAgent machine;

  /** Makes the node and starts it, at time 0. Each link has a delay of 1 ms and a weight of 1. */
  public NodeBench(NodeProtocol protocol, String name, List<String> neighbourNames) {
    neighbourNames.forEach(
        each -> neighbours.put(each, new Neighbour(each, neighbours.size(), Time.millis(1), 1)));
    machine = protocol.node();
    machine.open(new BenchNode(name));
    machine.begin();
  }

  /** Returns the state of the node's machine. */
  public Enum<?> state() {
    return BenchHost.stateOf(machine);
  }

  /** Gives the node a frame from a neighbour. */
  public void receive(String from, Frame frame) {
    machine.receive(neighbour(from), frame);
  }

  /** Returns, and forgets, what the node has sent to a neighbour. */
  public List<Frame> takeSentTo(String name) {
    return List.copyOf(Objects.requireNonNullElse(sent.remove(neighbour(name)), List.of()));
  }

  /** Moves the clock, and expires every timer due by then. */
  public void advance(Time span) {
    clock.advance(span);
  }

  /** Moves the clock to the next timer, and expires it. */
  public void expireNextTimer() {
    clock.expireNextTimer();
  }

  /** Returns the neighbour that each destination is routed through. */
  public Map<String, String> routes() {
    return Collections.unmodifiableMap(new TreeMap<>(routes));
  }

  /** Returns every value given to one of the protocol's metrics. */
  public List<Double> recorded(String metric) {
    return BenchHost.valuesOf(metric, recorded);
  }

  /** Returns a line for each input so far. */
  public List<String> log() {
    return List.copyOf(log);
  }

  private Neighbour neighbour(String name) {
    Neighbour neighbour = neighbours.get(name);
    if (neighbour == null) {
      throw new AssertionError(
          "there is no neighbour '" + name + "'; " + Suggestions.remedy(name, neighbours.keySet()));
    }
    return neighbour;
  }

  private final class BenchNode extends BenchHost implements NodeHost {
    private final String node;

    BenchNode(String node) {
      super(clock, node, NodeBench.this.log, NodeBench.this.recorded);
      this.node = node;
    }

    @Override
    public String name() {
      return node;
    }

    @Override
    public List<Neighbour> neighbours() {
      return List.copyOf(neighbours.values());
    }

    @Override
    public void transmit(Neighbour to, Frame frame) {
      sent.computeIfAbsent(to, unused -> new ArrayList<>()).add(frame);
    }

    @Override
    public void route(String destination, @Nullable Neighbour via) {
      routes.compute(destination, (unused, old) -> via == null ? null : via.name());
    }
  }
}
