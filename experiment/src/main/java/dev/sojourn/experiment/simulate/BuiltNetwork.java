package dev.sojourn.experiment.simulate;

import com.google.common.collect.Sets;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.SizeSlowdowns;
import dev.sojourn.experiment.plan.LinkChanges;
import dev.sojourn.experiment.plan.PlacedProtocol;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.RoutingChecker;
import dev.sojourn.experiment.record.LoadListener;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.netmodel.ShortestPath;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.layout.LinkUpdate;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.host.Member;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import dev.sojourn.protocols.kit.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A plan's network, faults, protocols and loads, built and ready to run. */
public final class BuiltNetwork implements AutoCloseable {
  public final Network network;
  public final List<RunningFlow> flows = new ArrayList<>();
  public final List<RunningService> services = new ArrayList<>();
  public final FaultInstaller faults;
  final List<RunningLoad> loads = new ArrayList<>();

  /** By the name of the scenario's entry, which all the flows of a pattern share. */
  final Map<String, SizeSlowdowns> slowdowns = new LinkedHashMap<>();

  BuiltNetwork(
      Plan plan,
      Simulation simulation,
      Horizon horizon,
      Tracer tracer,
      LoadListener listener,
      boolean isInOrder,
      Set<Integer> crashingNodes) {
    long reactionNanos =
        plan.routing() instanceof ShortestPath paths ? paths.reactionDelay().nanos() : 0;
    Network.Options options =
        new Network.Options(
            reactionNanos,
            crashingNodes,
            isInOrder,
            plan.flows().stream().anyMatch(placed -> placed.flow().protocol().needsTelemetry()));
    List<LinkUpdate> updates = LinkChanges.of(plan);
    network =
        new Network(
            simulation,
            LinkUpdate.play(plan.layout(), updates),
            plan.routeCosts(),
            options,
            tracer);
    updates.forEach(network.linkUpdates::add);
    network.topology.hasSteering = plan.flows().stream().anyMatch(Plan.PlacedFlow::isProbe);
    faults = new FaultInstaller(plan, network);
    plan.faults().forEach(faults::add);
    plan.protocols().forEach((name, placed) -> deploy(name, placed, plan, horizon, listener));
    if (plan.routing() instanceof RoutingProtocol routing) {
      network.watchRouting(
          routing, RoutingChecker.viewOf(plan.scenario(), plan.layout(), plan.flows()));
    }
    plan.layout()
        .forwarders()
        .forEach(
            (node, kind) ->
                network.addForwarder(node, Plan.nameOf(kind, plan.protocols().keySet()), kind));
    for (Plan.PlacedFlow placed : plan.flows()) {
      WatchedThread.beat();
      for (Plan.PlacedPair pair : placed.pairs()) {
        network.expectLanesAt(pair.from());
        network.expectLanesAt(pair.to());
      }
      if (placed.strand() <= 0) {
        String node = plan.layout().nodes().get(placed.from());
        SizeSlowdowns bySize =
            slowdowns.computeIfAbsent(
                placed.entry(), unused -> new SizeSlowdowns(simulation, horizon.warmup()));
        loads.add(
            new RunningLoad(
                placed.flow(),
                node,
                simulation,
                horizon,
                plan.run(),
                listener,
                plan.layout(),
                bySize));
      }
      flows.add(loads.get(loads.size() - 1).addStrand(placed, network));
    }
  }

  private void deploy(
      String name, PlacedProtocol placed, Plan plan, Horizon horizon, LoadListener listener) {
    List<Member> members = new ArrayList<>();
    for (PlacedProtocol.Instance each : placed.instances()) {
      String node = plan.layout().nodes().get(each.node());
      members.add(new Member(node, each.role(), each.node(), 0, each.protocol()::node));
    }
    if (placed.clients().isEmpty()) {
      network.deploy(name, placed.protocol(), members);
      return;
    }
    RunningService service =
        new RunningService(name, placed, plan, network.topology.simulation(), horizon, listener);
    for (int i = 0; i < service.clients.size(); i++) {
      RunningClient client = service.clients.get(i);
      members.add(
          new Member(client.name, Role.CLIENTS, placed.clients().get(i), i + 1, () -> client));
    }
    service.start(network.deploy(name, placed.protocol(), members));
    services.add(service);
  }

  /**
   * Builds one that runs in order with no warm-up, and whose loads may go on until a time.
   *
   * @param mayGoDown nodes that may be given an outage while it runs
   */
  public static BuiltNetwork of(
      Plan plan, Simulation simulation, long duration, Tracer tracer, Set<Integer> mayGoDown) {
    return new BuiltNetwork(
        plan,
        simulation,
        new Horizon(0, duration),
        tracer,
        LoadListener.NONE,
        true,
        Sets.union(FaultInstaller.crashingNodes(plan), mayGoDown));
  }

  @Override
  public void close() {
    loads.forEach(RunningLoad::close);
    services.forEach(service -> service.clients.forEach(RunningClient::close));
  }
}
