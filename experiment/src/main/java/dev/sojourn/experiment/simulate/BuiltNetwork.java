package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.runtime.EventLog;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.Onlooker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan's network, faults, protocols and loads, built and ready to run. */
public final class BuiltNetwork implements AutoCloseable {
  public final Network network;
  public final List<RunningFlow> flows = new ArrayList<>();
  final List<RunningLoad> loads = new ArrayList<>();

  BuiltNetwork(
      Plan plan,
      Simulation simulation,
      Horizon horizon,
      @Nullable EventLog log,
      @Nullable Onlooker onlooker) {
    network =
        new Network(
            simulation,
            plan.layout(),
            plan.routeCosts(),
            FaultInstaller.changesIn(plan),
            log,
            onlooker);
    FaultInstaller.install(plan, network);
    plan.protocols().forEach(this::deploy);
    for (Plan.PlacedFlow placed : plan.flows()) {
      WatchedThread.beat();
      if (placed.strand() <= 0) {
        String node = plan.layout().nodes().get(placed.from());
        loads.add(new RunningLoad(placed.flow(), node, simulation, horizon));
      }
      flows.add(loads.get(loads.size() - 1).addStrand(placed, network));
    }
  }

  /** Builds one with no warm-up, whose loads may go on until a time. */
  public static BuiltNetwork of(
      Plan plan, Simulation simulation, long duration, Onlooker onlooker) {
    return new BuiltNetwork(plan, simulation, new Horizon(0, duration), null, onlooker);
  }

  private void deploy(String name, NodeProtocol protocol) {
    if (protocol instanceof RoutingProtocol routing) {
      network.deployRouting(name, routing);
    } else {
      network.deploy(name, protocol);
    }
  }

  @Override
  public void close() {
    loads.forEach(RunningLoad::close);
  }
}
