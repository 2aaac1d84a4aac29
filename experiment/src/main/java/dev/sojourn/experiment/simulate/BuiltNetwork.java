package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.LoadListener;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.netmodel.ShortestPath;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import java.util.ArrayList;
import java.util.List;

/** A plan's network, faults, protocols and loads, built and ready to run. */
public final class BuiltNetwork implements AutoCloseable {
  public final Network network;
  public final List<RunningFlow> flows = new ArrayList<>();
  final List<RunningLoad> loads = new ArrayList<>();

  BuiltNetwork(
      Plan plan,
      Simulation simulation,
      Horizon horizon,
      Tracer tracer,
      LoadListener listener,
      boolean isInOrder) {
    long reactionNanos =
        plan.routing() instanceof ShortestPath paths ? paths.reactionDelay().nanos() : 0;
    // Lookahead knows only each flow's own two ends.
    boolean hasOtherEnds = plan.flows().stream().anyMatch(flow -> !flow.pairs().isEmpty());
    Network.Options options =
        new Network.Options(
            reactionNanos, FaultInstaller.crashingNodes(plan), isInOrder || hasOtherEnds);
    network = new Network(simulation, plan.layout(), plan.routeCosts(), options, tracer);
    FaultInstaller.install(plan, network);
    plan.protocols().forEach(network::deploy);
    plan.layout()
        .forwarders()
        .forEach(
            (node, kind) ->
                network.addForwarder(node, Plan.nameOf(kind, plan.protocols().keySet()), kind));
    for (Plan.PlacedFlow placed : plan.flows()) {
      WatchedThread.beat();
      if (placed.strand() <= 0) {
        String node = plan.layout().nodes().get(placed.from());
        loads.add(new RunningLoad(placed.flow(), node, simulation, horizon, plan.run(), listener));
      }
      flows.add(loads.get(loads.size() - 1).addStrand(placed, network));
    }
  }

  /** Builds one that runs in order with no warm-up, and whose loads may go on until a time. */
  public static BuiltNetwork of(Plan plan, Simulation simulation, long duration, Tracer tracer) {
    return new BuiltNetwork(
        plan, simulation, new Horizon(0, duration), tracer, LoadListener.NONE, true);
  }

  @Override
  public void close() {
    loads.forEach(RunningLoad::close);
  }
}
