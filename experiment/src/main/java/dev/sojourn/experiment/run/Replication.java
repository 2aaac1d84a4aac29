package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Regeneration;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.netmodel.runtime.Connection;
import dev.sojourn.netmodel.runtime.EventLog;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.LinkReading;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.stats.Drift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a plan: a pure function of the plan, an index and a horizon. */
final class Replication implements AutoCloseable {
  private static final int SLICES = 1000;

  /** Hears from a replication between slices of its simulated time. */
  interface Monitor {
    /** Returns false to abandon the run. */
    boolean carryOn(double shareDone, boolean hasUsedRandomness);
  }

  private final Plan plan;
  private final Horizon horizon;
  private final Simulation simulation;
  private final Network network;
  private final @Nullable Recorder recorder;
  private final Model model;
  private final List<RunningFlow> flows;

  /** Builds the model, and runs none of it. With a share, it is recorded. */
  Replication(
      Plan plan,
      int index,
      Horizon horizon,
      @Nullable EventLog log,
      Recorder.@Nullable Share share) {
    this.plan = plan;
    this.horizon = horizon;
    simulation = new Simulation(plan.seed(), index);
    recorder = share != null ? new Recorder(plan, simulation, share) : null;
    model = new Model(plan, simulation, horizon, log, recorder);
    network = model.network;
    flows = model.flows;
    if (recorder != null) {
      for (int i = 0; i < flows.size(); i++) {
        recorder.addFlow(
            plan.flows().get(i).name(), flows.get(i).connection, flows.get(i)::ownReadings);
      }
      recorder.begin(network, horizon.duration());
    }
  }

  /** Returns nothing if the monitor abandoned the run. A pilot looks more closely at the trends. */
  Optional<Observations> run(Watchlist watched, boolean isPilot, Monitor monitor) {
    if (!advanceTo(horizon.warmup(), monitor)) {
      return Optional.empty();
    }
    if (recorder != null) {
      recorder.endWarmup();
    }
    network.startMeasuring();
    int stretches = isPilot ? Pilot.STRETCHES : Drift.STRETCHES;
    List<Connection> lasting =
        Arrays.stream(watched.lastingFlows).mapToObj(i -> flows.get(i).connection).toList();
    Trends trends =
        watched.isEmpty()
            ? null
            : new Trends(
                lasting,
                network,
                plan.layout().directions().size(),
                stretches,
                isPilot && !watched.fitsFineSeries());
    IntervalMethod method = plan.run().method();
    LongRun longRun =
        method.usesOneRun() && !isPilot
            ? new LongRun(method, plan.run().confidence().value())
            : null;
    int steps = longRun != null ? LongRun.blocksFor(plan) : stretches;
    if (longRun != null && method == IntervalMethod.REGENERATIVE) {
      closeBlocksAtRegenerations(longRun, horizon.window() / steps);
    }
    for (int step = 1; step <= steps; step++) {
      if (!advanceTo(horizon.endOf(step, steps), monitor)) {
        return Optional.empty();
      }
      if (trends != null && step % (steps / stretches) == 0) {
        trends.close(secondsMeasured());
      }
      if (longRun != null && method != IntervalMethod.REGENERATIVE) {
        longRun.closeBlock(observe(), secondsMeasured());
      }
      if (longRun != null && step % (steps / LongRun.SECTIONS) == 0) {
        longRun.closeSection(observe());
      }
    }
    return Optional.of(conclude(trends, longRun));
  }

  /**
   * A block ends at the first regeneration once it has lasted so long. Blocks are then independent,
   * as single cycles are, and their number is bounded.
   */
  private void closeBlocksAtRegenerations(LongRun longRun, long shortest) {
    long[] due = {
      Math.max(horizon.warmup(), flows.stream().mapToLong(RunningFlow::start).max().orElse(0)) + 1
    };
    Runnable beforeMessage =
        () -> {
          if (simulation.now() >= due[0]
              && flows.stream().allMatch(flow -> flow.connection.isAtRest())) {
            longRun.closeBlock(observe(), secondsMeasured());
            due[0] = simulation.now() + Math.max(1, shortest);
          }
        };
    Optional<Flow> leader = Regeneration.leader(plan);
    model.loads.stream()
        .filter(load -> leader.isEmpty() || leader.get().equals(load.flow))
        .forEach(load -> load.beforeEachMessage(beforeMessage));
  }

  private boolean advanceTo(long time, Monitor monitor) {
    while (simulation.now() < time) {
      long stop =
          simulation.now() + Math.min(time - simulation.now(), 1 + horizon.duration() / SLICES);
      simulation.runUntil(recorder == null ? stop : Math.min(stop, recorder.due()));
      if (recorder != null && recorder.due() == simulation.now()) {
        recorder.look();
      }
      if (!monitor.carryOn(
          (double) simulation.now() / (double) horizon.duration(),
          simulation.hasUsedRandomness())) {
        return false;
      }
    }
    return true;
  }

  private double secondsMeasured() {
    return Nanos.toSeconds(simulation.now() - horizon.warmup());
  }

  private Observations observe() {
    double seconds = secondsMeasured();
    List<FlowReading> readings = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    double longestCompletion = flows.isEmpty() ? Double.NaN : 0;
    for (RunningFlow flow : flows) {
      FlowReading reading = flow.connection.read();
      double completion = flow.completionSeconds();
      rows.add(Row.ofFlow(reading, seconds, completion, flow.ownReadings()));
      readings.add(reading);
      longestCompletion = Math.max(longestCompletion, completion);
    }
    Row unused = Row.ofLink(LinkReading.UNUSED, seconds);
    List<Row> links =
        IntStream.range(0, plan.layout().directions().size())
            .mapToObj(network::read)
            .map(link -> link.equals(LinkReading.UNUSED) ? unused : Row.ofLink(link, seconds))
            .toList();
    Observations observations =
        new Observations(Row.ofTotal(readings, seconds, longestCompletion), rows, links);
    network
        .readProtocols()
        .forEach((name, own) -> observations.protocols.put(name, Row.ofOwn(own)));
    network.readMedia().forEach((name, own) -> observations.media.put(name, Row.ofOwn(own)));
    return observations;
  }

  private Observations conclude(@Nullable Trends trends, @Nullable LongRun longRun) {
    network.endRun();
    Observations observations = observe();
    observations.total.findPercentiles();
    observations.flows.forEach(Row::findPercentiles);
    flows.forEach(flow -> observations.troubles.add(flow.troubles(simulation.now())));
    observations.fingerprint = network.fingerprint();
    observations.isRandom = simulation.hasUsedRandomness();
    observations.hasDrawnRoutes = network.hasDrawnRoutes();
    observations.hasRoutingFailedToSettle = network.hasRoutingFailedToSettle();
    if (trends != null) {
      observations.trends = trends.means;
    }
    if (longRun != null) {
      observations.outcomes = longRun.outcomes(observations, secondsMeasured());
    }
    if (recorder != null) {
      observations.recorded = recorder.finish();
    }
    network.audit();
    return observations;
  }

  @Override
  public void close() {
    model.close();
  }
}
