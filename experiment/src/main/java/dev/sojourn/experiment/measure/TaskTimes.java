package dev.sojourn.experiment.measure;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.loadgen.Stopwatch;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.stats.Histogram;
import java.util.List;
import java.util.Optional;

/** How long a load's tasks of one kind took, and how many never finished. */
public final class TaskTimes implements Stopwatch {
  private static final String PERCENTILE = "_p99_s";
  private static final String COUNT = "_count";

  private final String name;
  private final Simulation simulation;
  private final long warmup;
  public final Histogram times = new Histogram();
  private long begunAfterWarmup;
  private long open;

  public TaskTimes(String name, Simulation simulation, long warmup) {
    this.name = Meters.requireName(name);
    this.simulation = simulation;
    this.warmup = warmup;
  }

  @Override
  public long begin() {
    open++;
    begunAfterWarmup += simulation.now() >= warmup ? 1 : 0;
    return simulation.now();
  }

  @Override
  public void end(long beganAt) {
    open--;
    if (beganAt >= warmup) {
      times.add(simulation.now() - beganAt);
    }
  }

  public Metric percentile() {
    return Metric.named(name + PERCENTILE);
  }

  /** Returns the metric that counts the samples (tasks or messages) behind a 99th percentile. */
  public static Optional<Metric> countBehind(Metric metric) {
    String key = metric.key();
    if (!key.endsWith(PERCENTILE)) {
      return Optional.empty();
    }
    return Optional.of(
        metric.equals(Metric.DELAY_P99)
            ? Metric.DELIVERED
            : Metric.counted(key.substring(0, key.length() - PERCENTILE.length()) + COUNT));
  }

  public boolean areAllDone() {
    return open == 0;
  }

  /**
   * Returns whether many tasks are unfinished. Those tend to be the slowest, so the measured times
   * are then too low.
   */
  public boolean leavesManyOut() {
    long unfinished = begunAfterWarmup - times.count();
    return unfinished > 1 && unfinished > begunAfterWarmup / 10;
  }

  public List<Meters.Reading> read() {
    return List.of(
        new Meters.Reading(
            name + "_s", Host.Measure.MEAN, times.mean() / 1e9, (double) times.count()),
        new Meters.Reading(name + PERCENTILE, Host.Measure.MEAN, times.quantile(0.99) / 1e9),
        new Meters.Reading(name + COUNT, Host.Measure.COUNTER, (double) times.count()),
        new Meters.Reading(
            name + "_unfinished",
            Host.Measure.COUNTER,
            (double) (begunAfterWarmup - times.count())));
  }
}
