package dev.sojourn.experiment.simulate;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.MetricRow;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.experiment.model.Gauge;
import dev.sojourn.experiment.model.MetricValue;
import dev.sojourn.experiment.model.ModelEnvironment;
import dev.sojourn.experiment.plan.ModelPlan;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.ModelSeries;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model without packets in one replication. */
final class ModelRun implements SimulatedSystem {
  private static final int FEWEST_WORTH_A_WARNING = 5;

  private final Simulation simulation;
  private final ModelPlan plan;
  private final RunSettings settings;
  private final ModelEnvironment environment;
  private final List<Gauge> gauges;
  private final @Nullable ModelSeries series;

  ModelRun(
      Plan whole,
      Simulation simulation,
      Horizon horizon,
      @Nullable Consumer<LogEntry> log,
      Recorder.@Nullable Share share) {
    this.simulation = simulation;
    plan = requireNonNull(whole.model());
    settings = whole.run();
    environment = new ModelEnvironment(simulation, log);
    environment.build(plan.model());
    gauges = environment.gauges();
    requireMetricsAsPlanned();
    series =
        share == null
            ? null
            : new ModelSeries(
                gauges, whole.record().settings(), horizon.duration(), share.points());
  }

  private void requireMetricsAsPlanned() {
    List<String> names =
        Stream.of(Scope.TOTAL, Scope.FLOW, Scope.STATION)
            .flatMap(scope -> plan.names(scope).stream())
            .toList();
    if (!gauges.stream().map(gauge -> gauge.name).toList().equals(names)
        || !gauges.stream()
            .allMatch(
                gauge ->
                    gauge.read(0).stream()
                        .map(MetricValue::metric)
                        .toList()
                        .equals(plan.metricsOf(gauge.scope, gauge.name)))) {
      throw new IllegalStateException(
          "the model must open the same flows, stations and metrics each time that it is built");
    }
  }

  @Override
  public void advance(long timeNanos) {
    environment.runUntil(series == null ? timeNanos : Math.min(timeNanos, series.due()));
    if (series != null && series.due() == simulation.now()) {
      series.sample(simulation.now());
    }
  }

  @Override
  public boolean hasFinished() {
    return environment.hasFinished();
  }

  @Override
  public void startMeasuring() {
    if (series != null) {
      series.restart(simulation.now());
    }
    environment.startMeasuring();
  }

  @Override
  public Observations observe(double seconds) {
    Observations observations =
        new Observations(
            MetricRow.of(gauges.get(0), seconds),
            gauges.stream()
                .filter(gauge -> gauge.scope == Scope.FLOW)
                .map(gauge -> MetricRow.of(gauge, seconds))
                .toList(),
            List.of());
    gauges.stream()
        .filter(gauge -> gauge.scope == Scope.STATION)
        .forEach(gauge -> observations.stations.put(gauge.name, MetricRow.of(gauge, seconds)));
    return observations;
  }

  @Override
  public void noteTrends(Trends trends, TrendMetrics watched, double seconds) {
    int position = 0;
    for (Gauge gauge : gauges) {
      for (MetricValue each : gauge.read(seconds)) {
        if (gauge.isWatched(each)) {
          trends.note(
              position++, each.weight() > 0 ? each.value() * each.weight() : 0, each.weight());
        }
      }
    }
  }

  @Override
  public void atRegenerations(long fromNanos, LongSupplier action) {
    long[] due = {fromNanos};
    environment.onRegeneration(
        () -> due[0] = simulation.now() >= due[0] ? action.getAsLong() : due[0]);
  }

  @Override
  public Observations conclude(double seconds) {
    List<Warning> own = environment.end();
    Observations observations = observe(seconds);
    observations.warnings.addAll(own);
    observations.keepSamples(settings, simulation.hasUsedRandomness(), unused -> Map.of());
    observations.fingerprint = environment.fingerprint();
    observations.recorded = series == null ? null : series.finish();
    if (seconds == 0) {
      observations.warnings.add(
          new Warning(
              "no-data",
              "in some or all replications, the model finished before anything was measured"));
    } else {
      warnOfFlows(
          observations,
          "no-data",
          "no customer that arrived after the warm-up departed for %s, in some or all replications",
          row -> row.value(Metric.DELIVERED) == 0 && !isClosed(observations));
      warnOfFlows(
          observations,
          "unfinished",
          "over a tenth of the customers of %s had not left, and loss and delay leave those out",
          row ->
              row.value(Metric.DELIVERED) > 0
                  && row.value(Metric.IN_FLIGHT)
                      >= Math.max(FEWEST_WORTH_A_WARNING, row.value(Metric.SENT) / 10));
    }
    return observations;
  }

  /** In a closed network customers are served again and again, and none is meant to leave. */
  private static boolean isClosed(Observations observations) {
    return observations.stations.values().stream()
        .anyMatch(
            station ->
                station.has(Metric.SERVED)
                    && station.value(Metric.SERVED) > observations.total.value(Metric.SENT));
  }

  private void warnOfFlows(
      Observations observations, String code, String sentence, Predicate<MetricRow> test) {
    Iterator<MetricRow> rows = observations.flows.iterator();
    for (String name : plan.names(Scope.FLOW)) {
      MetricRow row = rows.next();
      if (row.has(Metric.IN_FLIGHT) && row.value(Metric.SENT) > 0 && test.test(row)) {
        observations.warnings.add(new Warning(code, sentence.replace("%s", name)));
      }
    }
  }

  @Override
  public void close() {
    environment.close();
  }
}
