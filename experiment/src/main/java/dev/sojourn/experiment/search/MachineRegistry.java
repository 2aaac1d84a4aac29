package dev.sojourn.experiment.search;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.experiment.source.FailureText;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.node.RouteAudit;
import dev.sojourn.netmodel.runtime.packet.AgentId;
import dev.sojourn.protocols.kit.Invariant;
import dev.sojourn.protocols.kit.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The machines of one run: those that are running, for invariants, and all that ever ran. */
final class MachineRegistry {
  final List<StateMachine<?>> everRun = new ArrayList<>();
  private final Map<StateMachine<?>, AgentId> running = new LinkedHashMap<>();
  private final List<String> nodeNames;

  MachineRegistry(List<String> nodeNames) {
    this.nodeNames = nodeNames;
  }

  void add(StateMachine<?> machine, AgentId agent) {
    everRun.add(machine);
    running.put(machine, agent);
  }

  void removeAll(AgentId agent) {
    running.values().removeIf(agent::equals);
  }

  Optional<String> breachOf(Invariant invariant, Network network, long time, boolean isSettled) {
    View view = new View(network, time, isSettled);
    try {
      invariant.check(view);
    } catch (RuntimeException | AssertionError thrown) {
      view.require(false, FailureText.describe(thrown));
    }
    return Optional.ofNullable(view.breach)
        .map(text -> KindNames.of(invariant) + " does not hold: " + text);
  }

  private final class View implements Snapshot {
    private final Network network;
    private final long time;
    private final boolean isSettled;
    private @Nullable RouteAudit links;
    private @Nullable String breach;

    View(Network network, long time, boolean isSettled) {
      this.network = network;
      this.time = time;
      this.isSettled = isSettled;
    }

    @Override
    public long now() {
      return time;
    }

    @Override
    public boolean isSettled() {
      return isSettled;
    }

    /**
     * Throws if no machine ever had this type, since an invariant over no machines would always
     * hold.
     */
    @Override
    public <M> List<M> machines(Class<M> type) {
      if (isSettled && everRun.stream().noneMatch(type::isInstance)) {
        throw new IllegalArgumentException("no machine in this scenario is a " + type.getName());
      }
      return running.keySet().stream()
          .filter(machine -> type.isInstance(machine) && machine.hasStarted())
          .map(type::cast)
          .toList();
    }

    @Override
    public String nodeOf(Object machine) {
      return nodeNames.get(
          requireNonNull(running.get(machine), "that is no running machine").node());
    }

    @Override
    public boolean areConnected(String node, String other) {
      links = links != null ? links : new RouteAudit(network.topology);
      return links.areConnected(indexOf(node), indexOf(other));
    }

    private int indexOf(String node) {
      if (!nodeNames.contains(node)) {
        throw new IllegalArgumentException("there is no node '" + node + "'");
      }
      return nodeNames.indexOf(node);
    }

    @Override
    public void require(boolean condition, String otherwise) {
      breach = breach != null || condition ? breach : otherwise;
    }
  }
}
