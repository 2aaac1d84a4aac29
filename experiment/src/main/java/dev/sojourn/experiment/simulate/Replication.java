package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.LongRun;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.Row;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.experiment.measure.Watchlist;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.stats.Drift;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a plan: a pure function of the plan, an index and a horizon. */
public final class Replication implements AutoCloseable {
  private static final int SLICES = 1000;

  /** Hears from a replication between slices of its simulated time. */
  public interface Monitor {
    /** Returns false to abandon the run. */
    boolean carryOn(double shareDone, boolean hasUsedRandomness);

    /** Is given the simulation first, to glance at its clock during a long slice. */
    default void begins(Simulation simulation) {}
  }

  private final Plan plan;
  private final Horizon horizon;
  private final Randomness randomness;
  private final Simulation simulation;
  private final @Nullable Pace pace;
  private final Subject subject;

  /** Builds the model, and runs none of it. With a share, it is recorded. */
  public Replication(
      Plan plan,
      Randomness randomness,
      Horizon horizon,
      Audience audience,
      Recorder.@Nullable Share share) {
    this.plan = plan;
    this.horizon = horizon;
    pace = audience.pace();
    this.randomness = randomness;
    simulation = randomness.simulation;
    subject =
        plan.model() != null
            ? new ModelRun(plan, simulation, horizon, audience.eventLog(), share)
            : new NetworkRun(plan, simulation, horizon, audience.eventLog(), share);
  }

  /** Returns nothing if the monitor abandoned the run. A pilot looks more closely at the trends. */
  public Optional<Observations> run(Watchlist watched, boolean isPilot, Monitor monitor) {
    if (!advanceTo(horizon.warmup(), monitor)) {
      return Optional.empty();
    }
    subject.startMeasuring();
    int stretches = isPilot ? Trends.PILOT_STRETCHES : Drift.STRETCHES;
    Trends trends = new Trends(watched.seriesOf(isPilot), stretches);
    IntervalMethod method = plan.run().method();
    LongRun longRun =
        method.usesOneRun() && !isPilot
            ? new LongRun(method, plan.run().confidence().value())
            : null;
    int steps = longRun != null ? LongRun.blocksFor(plan) : stretches;
    if (longRun != null && method == IntervalMethod.REGENERATIVE) {
      closeBlocksAtRegenerations(longRun, horizon.window() / steps);
    }
    for (int step = 1; step <= steps && !subject.hasFinished(); step++) {
      if (!advanceTo(horizon.endOf(step, steps), monitor)) {
        return Optional.empty();
      }
      if (!watched.isEmpty() && step % (steps / stretches) == 0) {
        subject.noteTrends(trends, watched, secondsMeasured());
        trends.closeStretch(secondsMeasured());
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
    subject.atRegenerations(
        horizon.warmup() + 1,
        () -> {
          longRun.closeBlock(observe(), secondsMeasured());
          return simulation.now() + Math.max(1, shortest);
        });
  }

  private boolean advanceTo(long time, Monitor monitor) {
    while (simulation.now() < time && !subject.hasFinished()) {
      long stop =
          simulation.now() + Math.min(time - simulation.now(), 1 + horizon.duration() / SLICES);
      subject.advance(pace == null ? stop : pace.allow(simulation.now(), stop));
      if (!monitor.carryOn(
          (double) simulation.now() / (double) horizon.duration(),
          simulation.hasUsedRandomness())) {
        return false;
      }
    }
    return true;
  }

  private double secondsMeasured() {
    return Nanos.toSeconds(Math.max(0, simulation.now() - horizon.warmup()));
  }

  private Observations observe() {
    return subject.observe(secondsMeasured());
  }

  /** What ends by itself has no steady state, so neither trends nor blocks mean anything. */
  private Observations conclude(Trends trends, @Nullable LongRun longRun) {
    Observations observations = subject.conclude(secondsMeasured());
    observations.total.findPercentiles();
    observations.flows.forEach(Row::findPercentiles);
    observations.isRandom = simulation.hasUsedRandomness();
    observations.randomness = randomness.use();
    observations.hasFinished = subject.hasFinished();
    observations.trends = subject.hasFinished() ? new float[trends.means.length][] : trends.means;
    if (longRun != null && !subject.hasFinished()) {
      observations.outcomes = longRun.outcomes(observations, secondsMeasured());
    }
    return observations;
  }

  @Override
  public void close() {
    subject.close();
  }
}
