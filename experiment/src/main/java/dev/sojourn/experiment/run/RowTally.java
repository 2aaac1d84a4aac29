package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Proportions;
import dev.sojourn.stats.RunEstimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metrics of one flow, link, protocol or medium across replications. */
final class RowTally {
  /** With fewer losses than this, their spread across replications says too little. */
  private static final int FEW_LOSSES = 30;

  private static final Set<Metric> NEVER_NEGATIVE =
      Set.of(
          Metric.QUEUE_LENGTH,
          Metric.LOSS_BURST,
          Metric.FAIRNESS,
          Metric.IN_SERVICE,
          Metric.THROUGHPUT);

  private final List<Metric> builtIn;
  private final Column[] columns;
  private Map<Metric, Column> own = Map.of();
  private Map<Metric, LongRun.Outcome> outcomes = Map.of();
  private int replications;

  RowTally(List<Metric> builtIn) {
    this.builtIn = builtIn;
    this.columns = new Column[builtIn.size()];
    Arrays.setAll(columns, unused -> new Column());
  }

  void add(Row row, Map<Metric, LongRun.Outcome> ofOneRun) {
    for (int i = 0; i < row.size(); i++) {
      own = i < columns.length || !own.isEmpty() ? own : new LinkedHashMap<>();
      (i < columns.length ? columns[i] : own.computeIfAbsent(row.metric(i), unused -> new Column()))
          .set(replications, row.value(i));
    }
    outcomes = ofOneRun;
    replications++;
  }

  /** Returns how many replications gave a built-in metric a value. */
  long countOf(Metric metric) {
    return columns[builtIn.indexOf(metric)].tally().count();
  }

  /** Returns a built-in count, summed over the replications; 0 if the row has none. */
  long sumOf(Metric metric) {
    return builtIn.contains(metric)
        ? Math.round(columns[builtIn.indexOf(metric)].tally().mean() * replications)
        : 0;
  }

  Optional<RunEstimate.Doubt> doubtAbout(Metric metric) {
    return Optional.ofNullable(outcomes.get(metric)).flatMap(outcome -> outcome.estimate().doubt());
  }

  List<Metric> metrics() {
    return own.isEmpty()
        ? builtIn
        : Stream.concat(builtIn.stream(), own.keySet().stream()).toList();
  }

  Estimates estimate(StudentIntervals intervals, boolean mayLoseByChance) {
    List<Metric> metrics = metrics();
    List<@Nullable Estimate> estimates = new ArrayList<>(metrics.size());
    Map<Metric, List<Double>> observations = new HashMap<>(0);
    for (Metric metric : metrics) {
      Estimate estimate = estimate(metric, intervals, mayLoseByChance);
      estimates.add(estimate);
      LongRun.Outcome outcome = outcomes.get(metric);
      List<Double> values =
          outcome != null
              ? outcome.sections()
              : requireNonNull(columnOf(metric)).varied(replications);
      if (estimate != null && !values.isEmpty()) {
        observations.put(metric, values);
      }
    }
    return new Estimates(metrics, estimates, observations);
  }

  private @Nullable Column columnOf(Metric metric) {
    int index = builtIn.indexOf(metric);
    return index >= 0 ? columns[index] : own.get(metric);
  }

  @Nullable Estimate estimate(Metric metric, StudentIntervals intervals, boolean mayLoseByChance) {
    Column column = columnOf(metric);
    Tally tally = column == null ? new Tally() : column.tally();
    // The mean of only those that finished in time would flatter them.
    boolean isTimeToFinish =
        metric.equals(Metric.COMPLETION)
            || metric.equals(Metric.CONVERGENCE)
            || metric.equals(Metric.STARTUP_CONVERGENCE);
    if (tally.count() < (isTimeToFinish ? replications : 1)) {
      return null;
    }
    LongRun.Outcome outcome = outcomes.get(metric);
    Estimate estimate = outcome != null ? outcome.estimate().estimate() : intervals.estimate(tally);
    if (mayLoseByChance
        && estimate.hasInterval()
        && builtIn.contains(metric)
        && metric.equals(Metric.LOSS_RATIO)) {
      estimate = allowingForFewLosses(estimate, intervals.confidence());
    }
    // A protocol's own plain number may be negative, and a name does not bind it to a range.
    boolean isNeverNegative =
        tally.mean() >= 0
            && (metric.unit() != Metric.Unit.NUMBER
                || (builtIn.contains(metric) && NEVER_NEGATIVE.contains(metric)));
    boolean isShare =
        (metric.unit() == Metric.Unit.RATIO && tally.mean() <= 1)
            || (builtIn.contains(metric) && metric.equals(Metric.FAIRNESS));
    return estimate.limitedTo(
        isNeverNegative ? 0 : Double.NEGATIVE_INFINITY, isShare ? 1 : Double.POSITIVE_INFINITY);
  }

  /** Widens the interval to at least what independent losses would give. */
  private Estimate allowingForFewLosses(Estimate estimate, double confidence) {
    boolean isStation = builtIn.contains(Metric.SERVED);
    long lost = sumOf(isStation ? Metric.QUEUE_DROPS : Metric.DROPPED);
    long delivered = sumOf(isStation ? Metric.SERVED : Metric.DELIVERED);
    if (Math.min(lost, delivered) >= FEW_LOSSES || lost + delivered == 0) {
      return estimate;
    }
    Estimate exact = Proportions.exact(lost, lost + delivered, confidence);
    return new Estimate(
        estimate.mean(),
        Math.min(estimate.low(), exact.low()),
        Math.max(estimate.high(), exact.high()),
        estimate.n());
  }
}
