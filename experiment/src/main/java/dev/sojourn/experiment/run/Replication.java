package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.runtime.EventLog;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a plan: a pure function of the plan and an index. */
final class Replication implements AutoCloseable {
  private static final int SLICES = 1000;

  /** Hears from a replication between slices of its simulated time. */
  interface Monitor {
    /** Returns false to abandon the run. */
    boolean carryOn(double shareDone, boolean hasUsedRandomness);
  }

  private final Plan plan;
  private final Simulation simulation;
  private final Network network;
  private final List<RunningLoad> loads = new ArrayList<>();
  private final List<RunningFlow> flows = new ArrayList<>();

  /** Builds the model, and runs none of it. */
  Replication(Plan plan, int index, @Nullable EventLog log) {
    this.plan = plan;
    simulation = new Simulation(plan.seed(), index);

    network =
        new Network(
            simulation, plan.layout(), plan.routeCosts(), FaultInstaller.changesIn(plan), log);
    FaultInstaller.install(plan, network);
    plan.protocols().forEach(this::deploy);
    plan.flows().forEach(this::addFlow);
  }

  private void addFlow(Plan.PlacedFlow placed) {
    if (placed.strand() <= 0) {
      loads.add(new RunningLoad(placed.flow(), simulation, plan.run().warmup().nanos()));
    }
    flows.add(loads.get(loads.size() - 1).addStrand(placed, network));
  }

  private void deploy(String name, NodeProtocol protocol) {
    if (protocol instanceof RoutingProtocol routing) {
      network.deployRouting(name, routing);
    } else {
      network.deploy(name, protocol);
    }
  }

  /** Returns nothing if the monitor abandoned the run. */
  Optional<Observations> run(Monitor monitor) {
    if (!advanceTo(plan.run().warmup().nanos(), monitor)) {
      return Optional.empty();
    }
    network.startMeasuring();
    if (!advanceTo(plan.run().duration().nanos(), monitor)) {
      return Optional.empty();
    }

    Observations observations = observe();
    network.audit();
    return Optional.of(observations);
  }

  private boolean advanceTo(long time, Monitor monitor) {
    long duration = plan.run().duration().nanos();
    while (simulation.now() < time) {
      simulation.runUntil(
          simulation.now() + Math.min(time - simulation.now(), 1 + duration / SLICES));
      if (!monitor.carryOn(
          (double) simulation.now() / (double) duration, simulation.hasUsedRandomness())) {
        return false;
      }
    }
    return true;
  }

  private Observations observe() {
    double seconds = Nanos.toSeconds(plan.run().duration().nanos() - plan.run().warmup().nanos());
    Observations observations =
        new Observations(flows.size(), plan.layout().directions().size(), network.fingerprint());
    List<FlowReading> readings = new ArrayList<>();
    double longestCompletion = 0;
    for (RunningFlow flow : flows) {
      FlowReading reading = flow.connection.read();
      double completion = flow.completionSeconds();
      observations.setFlow(readings.size(), reading, seconds, completion);
      observations.ownOfFlows.add(flow.ownReadings());
      observations.troubles.add(flow.troubles(simulation.now()));
      readings.add(reading);
      longestCompletion = Math.max(longestCompletion, completion);
    }
    observations.setTotal(
        FlowReading.total(readings), seconds, flows.isEmpty() ? Double.NaN : longestCompletion);
    for (int direction = 0; direction < plan.layout().directions().size(); direction++) {
      observations.setLink(direction, network.read(direction));
    }
    observations.protocols.putAll(network.readProtocols());
    observations.media.putAll(network.readMedia());
    observations.hasRoutingFailedToSettle = network.hasRoutingFailedToSettle();
    return observations;
  }

  @Override
  public void close() {
    loads.forEach(RunningLoad::close);
  }
}
