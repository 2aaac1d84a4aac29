package dev.sojourn.experiment.measure;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.loadgen.Stopwatch;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.stats.Histogram;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How long a load's tasks of one kind took, and how many never finished. A task counts by when it
 * began, in the measured time and in each window.
 */
public final class TaskTimes implements Stopwatch {
  /** Stands for all the measured time, where a window's position is wanted. */
  public static final int WHOLE_RUN = -1;

  private static final String COUNT = "_count";
  private static final String UNFINISHED = "_unfinished";

  /** Slowdowns are kept in billionths, and so are scaled back just as nanoseconds are. */
  static final double SCALE = 1e9;

  /** The tasks that began in a span of time. */
  private static final class Span {
    final long from;
    final long until;
    final Histogram times = new Histogram();
    final Histogram slowdowns = new Histogram();
    long begun;

    Span(long from, long until) {
      this.from = from;
      this.until = until;
    }

    boolean includes(long time) {
      return time >= from && time < until;
    }
  }

  private final String name;
  private final @Nullable String slowdown;
  private final Simulation simulation;

  /** The share of each percentile, by the end of its key, such as "_p99". */
  private final Map<String, Double> percentiles = new LinkedHashMap<>(Map.of("_p99", 0.99));

  /** The measured time, and then each window. */
  private final List<Span> spans = new ArrayList<>();

  private long open;
  private @Nullable SizeSlowdowns bySize;

  /** Takes the name of the slowdown's metrics, if the tasks have one. */
  public TaskTimes(
      String name,
      @Nullable String slowdown,
      Simulation simulation,
      Horizon horizon,
      RunSettings run) {
    this.name = Meters.requireName(name);
    this.slowdown = slowdown == null ? null : Meters.requireName(slowdown);
    this.simulation = simulation;
    run.percentiles()
        .forEach(share -> percentiles.put(PercentileNames.of("", share.value()), share.value()));
    spans.add(new Span(horizon.warmup(), Long.MAX_VALUE));
    run.windows()
        .forEach(
            window ->
                spans.add(new Span(window.from().nanos(), window.untilNanos(horizon.duration()))));
  }

  /** Also counts its flows by their sizes, and returns itself. */
  public TaskTimes countingIn(SizeSlowdowns sizes) {
    bySize = sizes;
    return this;
  }

  @Override
  public Consumer<Boolean> beginFlow(long bytes, DoubleSupplier leastNanos) {
    Consumer<Boolean> end = Stopwatch.super.beginFlow(bytes, leastNanos);
    return bySize == null ? end : end.andThen(bySize.begin(bytes, leastNanos));
  }

  @Override
  public long begin() {
    open++;
    for (Span span : spans) {
      span.begun += span.includes(simulation.now()) ? 1 : 0;
    }
    return simulation.now();
  }

  @Override
  public void end(long beganAt) {
    end(beganAt, Double.NaN);
  }

  @Override
  public void end(long beganAt, double leastNanos) {
    open--;
    long taken = simulation.now() - beganAt;
    for (Span span : spans) {
      if (span.includes(beganAt)) {
        span.times.add(taken);
        if (leastNanos > 0) {
          span.slowdowns.add(Math.round(SCALE * (double) taken / leastNanos));
        }
      }
    }
  }

  /** Returns the values behind each of its percentiles, in a window or the {@link #WHOLE_RUN}. */
  public Map<Metric, Histogram> samples(int window) {
    Span span = spans.get(window + 1);
    Map<Metric, Histogram> all = new LinkedHashMap<>();
    for (String percentile : percentiles.keySet()) {
      all.put(Metric.named(name + percentile + "_s"), span.times);
      if (slowdown != null) {
        all.put(Metric.named(slowdown + percentile), span.slowdowns);
      }
    }
    return all;
  }

  /**
   * Returns the metric that counts the samples (tasks or messages) behind a percentile of times,
   * other than the median delay.
   */
  public static Optional<Metric> countBehind(Metric metric) {
    if (metric.unit() != Metric.Unit.SECONDS
        || metric.equals(Metric.DELAY_P50)
        || !metric.key().contains("_p")) {
      return Optional.empty();
    }
    return PercentileNames.stemOf(metric.key())
        .map(stem -> stem.equals("delay") ? Metric.DELIVERED : finishedOf(stem));
  }

  /** Takes the name of some tasks, such as "fct". */
  public static Metric finishedOf(String name) {
    return Metric.counted(name + COUNT);
  }

  public static Metric unfinishedOf(String name) {
    return Metric.counted(name + UNFINISHED);
  }

  public boolean areAllDone() {
    return open == 0;
  }

  /**
   * Returns whether many tasks are unfinished. Those tend to be the slowest, so the measured times
   * are then too low.
   */
  public boolean leavesManyOut(int window) {
    Span span = spans.get(window + 1);
    long unfinished = span.begun - span.times.count();
    return unfinished > 1 && unfinished > span.begun / 10;
  }

  /** Takes a window's position, or {@link #WHOLE_RUN}. */
  public List<Meters.Reading> read(int window) {
    Span span = spans.get(window + 1);
    List<Meters.Reading> readings = summary(name, "_s", span.times);
    readings.add(
        new Meters.Reading(name + COUNT, Host.Measure.COUNTER, (double) span.times.count()));
    readings.add(
        new Meters.Reading(
            name + UNFINISHED, Host.Measure.COUNTER, (double) (span.begun - span.times.count())));
    return readings;
  }

  /** Takes a window's position, or {@link #WHOLE_RUN}. */
  public List<Meters.Reading> readSlowdowns(int window) {
    return slowdown == null ? List.of() : summary(slowdown, "", spans.get(window + 1).slowdowns);
  }

  private List<Meters.Reading> summary(String stem, String unit, Histogram values) {
    List<Meters.Reading> readings = new ArrayList<>();
    readings.add(
        new Meters.Reading(
            stem + unit, Host.Measure.MEAN, values.mean() / SCALE, (double) values.count()));
    percentiles.forEach(
        (percentile, share) ->
            readings.add(
                new Meters.Reading(
                    stem + percentile + unit, Host.Measure.MEAN, values.quantile(share) / SCALE)));
    return readings;
  }
}
