package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.loadgen.internal.Source;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.runtime.Connection;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Constant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** One run of a plan: a pure function of the plan and an index. */
public final class Replication implements AutoCloseable {
  private static final int SLICES = 1000;

  /** Hears from a replication between slices of its simulated time. */
  interface Monitor {
    /** Returns false to abandon the run. */
    boolean carryOn(double shareDone, boolean hasUsedRandomness);
  }

  private record RunningFlow(Connection connection, Source source, long start) {}

  private final Plan plan;
  private final Simulation simulation;
  private final Network network;
  private final List<RunningFlow> flows = new ArrayList<>();

  /** Builds the model, and runs none of it. */
  public Replication(Plan plan, int index) {
    this.plan = plan;
    simulation = new Simulation(plan.seed(), index);
    network = new Network(simulation, plan.layout(), plan.routeCosts());
    addFaults();
    plan.flows().forEach(this::addFlow);
  }

  private void addFaults() {
    Map<String, Integer> seen = new HashMap<>();
    for (Plan.PlacedFault placed : plan.faults()) {
      Fault fault = placed.fault().fault();
      String kind = Kinds.nameOf(fault);
      for (int direction : placed.directions()) {
        network.addFault(
            direction, fault, kind + "#" + seen.merge(direction + " " + kind, 1, Integer::sum));
      }
    }
  }

  private void addFlow(Plan.PlacedFlow placed) {
    Flow flow = placed.flow();
    Connection connection =
        network.connect(
            new Connection.Ends(flow.name(), placed.from(), placed.to(), flow.priority()),
            flow.protocol());
    Time stop = flow.stop();
    Long count = flow.load().count();
    Source source =
        new Source(
            simulation,
            flow.name(),
            stop == null ? Long.MAX_VALUE : stop.nanos(),
            count == null ? Long.MAX_VALUE : count,
            connection::send);
    long start =
        flow.start() instanceof Constant<Time> fixed
            ? fixed.value().nanos()
            : Nanos.seconds(flow.start().draw(simulation.random("start\0" + flow.name())));
    source.startAt(start, flow.load().pattern());
    flows.add(new RunningFlow(connection, source, start));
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

    return Optional.of(observe());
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
      FlowReading reading = flow.connection().read();
      OptionalLong done =
          flow.source().hasEnded() ? flow.connection().allDeliveredAt() : OptionalLong.empty();
      double completion =
          done.isPresent() ? Nanos.toSeconds(done.getAsLong() - flow.start()) : Double.NaN;
      observations.setFlow(readings.size(), reading, seconds, completion, flow.source().hasEnded());
      readings.add(reading);
      longestCompletion = Math.max(longestCompletion, completion);
    }
    observations.setTotal(
        FlowReading.total(readings), seconds, flows.isEmpty() ? Double.NaN : longestCompletion);
    for (int direction = 0; direction < plan.layout().directions().size(); direction++) {
      observations.setLink(direction, network.read(direction));
    }
    return observations;
  }

  @Override
  public void close() {
    flows.forEach(flow -> flow.source().close());
  }
}
