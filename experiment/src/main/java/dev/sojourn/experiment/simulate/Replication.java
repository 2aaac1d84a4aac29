package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.SingleRunBlocks;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.rare.RareLosses;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.stats.Drift;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run of a plan: a pure function of the plan, an index and a horizon. */
public final class Replication implements AutoCloseable {
  private static final int SLICES = 1000;

  /** Hears from a replication between slices of its simulated time. */
  public interface Monitor {
    /** Returns false to abandon the run. */
    boolean carryOn(double shareDone, boolean hasUsedRandomness);

    /** Gets the simulation before it runs, so that its clock can be read during a long slice. */
    default void begins(Simulation simulation) {}
  }

  private final Plan plan;
  private final Horizon horizon;
  private final Randomness randomness;
  private final Simulation simulation;
  private final @Nullable Pace pace;
  private final SimulatedSystem system;

  /** Builds the model without running it. If {@code share} is given, the run is recorded. */
  public Replication(
      Plan plan,
      Randomness randomness,
      Horizon horizon,
      LiveView liveView,
      Recorder.@Nullable Share share) {
    this.plan = plan;
    this.horizon = horizon;
    pace = liveView.pace();
    this.randomness = randomness;
    simulation = randomness.simulation;
    system =
        plan.model() != null
            ? new ModelRun(plan, simulation, horizon, liveView.log(), share)
            : new NetworkRun(plan, simulation, horizon, liveView, share);
  }

  /**
   * Runs to the end, or returns nothing if the monitor abandons the run. A pilot run tracks its
   * trends in finer steps.
   */
  public Optional<Observations> run(TrendMetrics watched, boolean isPilot, Monitor monitor) {
    if (!advanceTo(horizon.warmup(), monitor)) {
      return Optional.empty();
    }
    system.startMeasuring();
    int stretches = isPilot ? Trends.PILOT_STRETCHES : Drift.STRETCHES;
    Trends trends = new Trends(watched.seriesOf(isPilot), stretches);
    IntervalMethod method = plan.run().method();
    SingleRunBlocks blocks =
        method.usesOneRun() && !isPilot ? new SingleRunBlocks(plan.run()) : null;
    int steps = blocks != null ? SingleRunBlocks.blocksFor(plan) : stretches;
    if (blocks != null && method == IntervalMethod.REGENERATIVE) {
      closeBlocksAtRegenerations(blocks, horizon.window() / steps);
    }
    for (int step = 1; step <= steps && !system.hasFinished(); step++) {
      if (!advanceTo(horizon.endOf(step, steps), monitor)) {
        return Optional.empty();
      }
      if (!watched.isEmpty() && step % (steps / stretches) == 0) {
        system.noteTrends(trends, watched, secondsMeasured());
        trends.closeStretch(secondsMeasured());
      }
      if (blocks != null && method != IntervalMethod.REGENERATIVE) {
        blocks.closeBlock(observe(), secondsMeasured());
      }
      if (blocks != null && step % (steps / SingleRunBlocks.SECTIONS) == 0) {
        blocks.closeSection(observe());
      }
    }
    Observations observations = conclude(trends, blocks);
    return method == IntervalMethod.RARE_EVENT && !isPilot
        ? withRareLosses(observations, monitor)
        : Optional.of(observations);
  }

  private Optional<Observations> withRareLosses(Observations observations, Monitor monitor) {
    Runnable pulse =
        () -> {
          WatchedThread.beat();
          if (!monitor.carryOn(1, true)) {
            throw new CancellationException();
          }
        };
    try {
      observations.rareLosses = RareLosses.sample(plan, simulation, horizon.window(), pulse);
      observations.isRandom = true;
      return Optional.of(observations);
    } catch (CancellationException abandoned) {
      return Optional.empty();
    }
  }

  /**
   * Ends each block at the first regeneration after it has lasted {@code shortest}. Blocks are then
   * independent, as single cycles are, and their number is bounded.
   */
  private void closeBlocksAtRegenerations(SingleRunBlocks blocks, long shortest) {
    system.atRegenerations(
        horizon.warmup() + 1,
        () -> {
          blocks.closeBlock(observe(), secondsMeasured());
          return simulation.now() + Math.max(1, shortest);
        });
  }

  private boolean advanceTo(long time, Monitor monitor) {
    while (simulation.now() < time && !system.hasFinished()) {
      long stop =
          simulation.now() + Math.min(time - simulation.now(), 1 + horizon.duration() / SLICES);
      system.advance(pace == null ? stop : pace.allow(simulation.now(), stop));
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
    return system.observe(secondsMeasured());
  }

  /**
   * Completes the observations. A system that finished by itself has no steady state, so its trends
   * and blocks are dropped.
   */
  private Observations conclude(Trends trends, @Nullable SingleRunBlocks blocks) {
    Observations observations = system.conclude(secondsMeasured());
    observations.findPercentiles(plan.run());
    observations.isRandom = simulation.hasUsedRandomness();
    observations.randomness = randomness.use();
    observations.hasFinished = system.hasFinished();
    observations.trends = system.hasFinished() ? new float[trends.means.length][] : trends.means;
    if (blocks != null && !system.hasFinished()) {
      observations.outcomes = blocks.outcomes(observations, secondsMeasured());
    }
    return observations;
  }

  @Override
  public void close() {
    system.close();
  }
}
