package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.MetricRow;
import dev.sojourn.experiment.measure.SingleRunBlocks;
import dev.sojourn.experiment.measure.TaskTimes;
import dev.sojourn.experiment.measure.WeightedSample;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Proportions;
import dev.sojourn.stats.RunEstimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metrics of one flow, link, protocol, medium or station across replications. */
final class RowTally {
  /**
   * With fewer losses than this, their spread across replications is too unreliable to give an
   * interval alone.
   */
  private static final int FEW_LOSSES = 30;

  /**
   * A stopping rule stops soonest where long queues were missed, and runs so many replications that
   * the slight bias of their starts and ends counts. So skewness and bias are then taken to be this
   * much more.
   */
  private static final double SEQUENTIAL_CAUTION = 1.4;

  private static final List<Metric> NEVER_NEGATIVE =
      List.of(
          Metric.QUEUE_LENGTH,
          Metric.LOSS_BURST,
          Metric.FAIRNESS,
          Metric.IN_SERVICE,
          Metric.THROUGHPUT);

  private static final double[] NO_VALUES = {};
  private static final MetricColumn[] NO_COLUMNS = {};

  private final List<Metric> builtIn;

  /** The built-in ones, and then others as they appear. */
  private List<Metric> metrics;

  /** The first replication's values. Unused links share one array. */
  private double[] first = NO_VALUES;

  /**
   * Each metric's values. An entry is null or absent while all replications have had the same
   * value.
   */
  private @Nullable MetricColumn[] varied = NO_COLUMNS;

  private int replications;

  private Map<Metric, SingleRunBlocks.Outcome> outcomes = Map.of();

  /** By the metric of their percentile. The median delay shares the 99th's. */
  private Map<Metric, PooledTimes> pooled = Map.of();

  /**
   * The skewness of a replication's mean that its stretches show, for the metrics that have any.
   */
  private Map<Metric, Double> skewnessWithin = Map.of();

  private boolean differThroughout;
  private double caution = 1;

  RowTally(List<Metric> builtIn) {
    this.builtIn = builtIn;
    this.metrics = builtIn;
  }

  void add(MetricRow row, Map<Metric, SingleRunBlocks.Outcome> ofOneRun) {
    outcomes = ofOneRun;
    double[] values = row.size() == builtIn.size() ? row.builtInValues() : withOwn(row);
    first = replications == 0 ? values : first;
    if (values != first || varied.length > 0) {
      for (int column = 0; column < metrics.size(); column++) {
        append(column, valueIn(values, column));
      }
    }
    replications++;
    if (!row.samples.isEmpty()) {
      pool(row.samples);
    }
  }

  /** Says that a stopping rule chooses the number of replications. */
  void noteSequential() {
    caution = SEQUENTIAL_CAUTION;
  }

  /** Takes a metric's mean in each stretch of the first replications. */
  void noteStretches(Metric metric, List<double[]> stretches) {
    skewnessWithin = skewnessWithin.isEmpty() ? new HashMap<>(2) : skewnessWithin;
    skewnessWithin.put(metric, SkewedMeans.skewnessWithin(stretches));
    differThroughout |= SkewedMeans.differThroughout(stretches);
  }

  private void append(int column, double value) {
    MetricColumn values = varied(column);
    if (values == null && Double.compare(value, valueIn(first, column)) != 0) {
      values = new MetricColumn();
      for (int i = 0; i < replications; i++) {
        values.append(valueIn(first, column));
      }
      varied = column < varied.length ? varied : Arrays.copyOf(varied, metrics.size());
      varied[column] = values;
    }
    if (values != null) {
      values.append(value);
    }
  }

  /** An array is short if later metrics had not appeared yet. */
  private static double valueIn(double[] values, int column) {
    return column < values.length ? values[column] : Double.NaN;
  }

  private @Nullable MetricColumn varied(int column) {
    return column < varied.length ? varied[column] : null;
  }

  private void pool(Map<Metric, WeightedSample> samples) {
    pooled = pooled.isEmpty() ? new HashMap<>(2) : pooled;
    samples.forEach(
        (metric, times) ->
            pooled
                .computeIfAbsent(
                    metric, unused -> new PooledTimes(PercentileNames.shareOf(metric.key())))
                .add(times));
  }

  private double[] withOwn(MetricRow row) {
    List<Metric> own = row.metrics().subList(builtIn.size(), row.size());
    if (!metrics.containsAll(own)) {
      metrics = Stream.concat(metrics.stream(), own.stream()).distinct().toList();
    }
    double[] values = new double[metrics.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < row.size(); i++) {
      values[i < builtIn.size() ? i : metrics.indexOf(row.metric(i))] = row.value(i);
    }
    return values;
  }

  /** Returns whether it has the very same values as another, and so the same estimates. */
  boolean hasSameValuesAs(RowTally other) {
    return first == other.first
        && varied.length == 0
        && other.varied.length == 0
        && outcomes.isEmpty()
        && other.outcomes.isEmpty();
  }

  private Tally tally(int column) {
    Tally tally = new Tally();
    for (int i = 0; i < replications && column >= 0; i++) {
      MetricColumn values = varied(column);
      double value = values != null ? values.value(i) : valueIn(first, column);
      if (!Double.isNaN(value)) {
        tally.add(value);
      }
    }
    return tally;
  }

  /** Returns how many replications gave a metric a value. */
  long countOf(Metric metric) {
    return tally(metrics.indexOf(metric)).count();
  }

  double meanOf(Metric metric) {
    return tally(metrics.indexOf(metric)).mean();
  }

  /** Returns a count, summed over the replications; 0 if the row has none. */
  long sumOf(Metric metric) {
    return Math.round(tally(builtIn.indexOf(metric)).mean() * replications);
  }

  /**
   * Returns how many independent samples a percentile has in all replications, as far as that is
   * known; 0 for another metric.
   */
  double samplesBehind(Metric metric, StudentIntervals intervals) {
    return TaskTimes.countBehind(metric)
        .map(count -> tally(metrics.indexOf(count)))
        .map(
            counts ->
                pooledPercentile(metric, intervals)
                    .map(PooledTimes.Percentile::independentSamples)
                    .orElse(Math.rint(counts.mean() * (double) counts.count())))
        .orElse(0.0);
  }

  private Optional<PooledTimes.Percentile> pooledPercentile(
      Metric metric, StudentIntervals intervals) {
    boolean isMedian = metric.equals(Metric.DELAY_P50);
    PooledTimes times = pooled.get(isMedian ? Metric.DELAY_P99 : metric);
    if (times == null || countOf(metric) < 2) {
      return Optional.empty();
    }
    Estimate ofEach = intervals.estimate(tally(metrics.indexOf(metric)));
    double share = PercentileNames.shareOf(metric.key());
    // Below the median, the times were negated.
    return (share >= 0.5
            ? times.insteadOf(ofEach, share, intervals)
            : times
                .insteadOf(negated(ofEach), 1 - share, intervals)
                .map(
                    found ->
                        new PooledTimes.Percentile(
                            negated(found.estimate()),
                            found.isPooled(),
                            found.independentSamples(),
                            found.bias())))
        .filter(found -> found.isPooled() || !differThroughout);
  }

  private static Estimate negated(Estimate of) {
    return new Estimate(0 - of.mean(), 0 - of.high(), 0 - of.low(), of.n());
  }

  Optional<RunEstimate.Doubt> doubtAbout(Metric metric) {
    return Optional.ofNullable(outcomes.get(metric)).flatMap(outcome -> outcome.estimate().doubt());
  }

  List<Metric> metrics() {
    return metrics;
  }

  Estimates estimate(StudentIntervals intervals, boolean mayLoseByChance) {
    if (replications == 1 && outcomes.isEmpty()) {
      return new Estimates(metrics, first);
    }
    List<@Nullable Estimate> estimates = new ArrayList<>(metrics.size());
    Map<Metric, List<Double>> observations = new HashMap<>(0);
    for (int column = 0; column < metrics.size(); column++) {
      Estimate estimate = estimate(column, intervals, mayLoseByChance);
      estimates.add(estimate);
      SingleRunBlocks.Outcome outcome =
          outcomes.isEmpty() ? null : outcomes.get(metrics.get(column));
      List<Double> values = outcome != null ? outcome.sections() : varied(column);
      if (estimate != null && values != null && !values.isEmpty()) {
        observations.put(metrics.get(column), values);
      }
    }
    return new Estimates(metrics, estimates, observations.isEmpty() ? Map.of() : observations);
  }

  @Nullable Estimate estimate(Metric metric, StudentIntervals intervals, boolean mayLoseByChance) {
    return metrics.contains(metric)
        ? estimate(metrics.indexOf(metric), intervals, mayLoseByChance)
        : null;
  }

  private @Nullable Estimate estimate(
      int column, StudentIntervals intervals, boolean mayLoseByChance) {
    if (replications == 1 && outcomes.isEmpty()) {
      return Double.isNaN(valueIn(first, column))
          ? null
          : new Estimate(valueIn(first, column), Double.NaN, Double.NaN, 1);
    }
    Metric metric = metrics.get(column);
    Tally tally = tally(column);
    // Give no mean unless every replication finished: leaving out the slow ones would bias it low.
    boolean isTimeToFinish =
        metric.equals(Metric.COMPLETION)
            || metric.equals(Metric.COMPLETION_SLOWDOWN)
            || metric.equals(Metric.CONVERGENCE)
            || metric.equals(Metric.STARTUP_CONVERGENCE);
    if (tally.count() < (isTimeToFinish ? replications : 1)) {
      return null;
    }
    Optional<PooledTimes.Percentile> percentile = pooledPercentile(metric, intervals);
    if (percentile.isPresent()) {
      return percentile.get().estimate().limitedTo(0, Double.POSITIVE_INFINITY);
    }
    SingleRunBlocks.Outcome outcome = outcomes.get(metric);
    Estimate estimate = outcome != null ? outcome.estimate().estimate() : intervals.estimate(tally);
    boolean isBuiltIn = column < builtIn.size();
    // A protocol's own metric with no unit may be negative, even if it is named like a built-in
    // one.
    boolean isNeverNegative =
        tally.mean() >= 0
            && (metric.unit() != Metric.Unit.NUMBER
                || (isBuiltIn && NEVER_NEGATIVE.contains(metric)));
    boolean isShare =
        (metric.unit() == Metric.Unit.RATIO && tally.mean() <= 1)
            || (isBuiltIn && metric.equals(Metric.FAIRNESS))
            || metric.equals(Metric.FAIRNESS_OF_RUNNING);
    MetricColumn values = varied(column);
    if (outcome == null && values != null && estimate.halfWidth() > 0) {
      // By Little's law a queue's wait follows its length, and only the length has stretches.
      Metric watched =
          metric.equals(Metric.WAITING) && !skewnessWithin.containsKey(metric)
              ? Metric.QUEUE_LENGTH
              : metric;
      estimate =
          SkewedMeans.widen(
              estimate,
              intervals.confidence(),
              biasOfMean(column, tally.mean()),
              caution * skewnessWithin.getOrDefault(watched, 0.0),
              caution * SkewedMeans.skewnessFromBounds(tally, isNeverNegative, isShare),
              caution * SkewedMeans.skewnessAcross(values, tally));
    }
    if (mayLoseByChance
        && estimate.hasInterval()
        && isBuiltIn
        && metric.equals(Metric.LOSS_RATIO)) {
      estimate = allowingForFewLosses(estimate, intervals.confidence());
    }
    if (mayLoseByChance && estimate.hasInterval() && metric.equals(Metric.ON_TIME_RATIO)) {
      estimate =
          allowingForFew(
              Math.round(meanOf(Metric.ON_TIME) * replications),
              Math.round(meanOf(Metric.LATE) * replications),
              estimate,
              intervals.confidence());
    }
    return estimate.limitedTo(
        isNeverNegative ? 0 : Double.NEGATIVE_INFINITY, isShare ? 1 : Double.POSITIVE_INFINITY);
  }

  /** Returns by how much a metric's estimate is off because each replication is short. */
  double bias(Metric metric, StudentIntervals intervals) {
    return pooledPercentile(metric, intervals)
        .map(PooledTimes.Percentile::bias)
        .orElseGet(() -> Math.abs(biasOfMean(metrics.indexOf(metric), meanOf(metric))));
  }

  private double biasOfMean(int column, double mean) {
    MetricColumn values = varied(column);
    List<Metric> counts = SkewedMeans.countsBehind(metrics.get(column), builtIn);
    if (values == null || differThroughout || counts.isEmpty() || !metrics.containsAll(counts)) {
      return 0;
    }
    int[] columns = counts.stream().mapToInt(metrics::indexOf).toArray();
    return caution * SkewedMeans.bias(values, mean, replication -> sumIn(replication, columns));
  }

  private double sumIn(int replication, int[] columns) {
    double sum = 0;
    for (int column : columns) {
      MetricColumn values = varied(column);
      sum += values != null ? values.value(replication) : valueIn(first, column);
    }
    return sum;
  }

  /** Widens the interval to at least what independent losses would give. */
  private Estimate allowingForFewLosses(Estimate estimate, double confidence) {
    boolean isStation = builtIn.contains(Metric.SERVED);
    long lost = sumOf(isStation ? Metric.QUEUE_DROPS : Metric.DROPPED);
    long delivered = sumOf(isStation ? Metric.SERVED : Metric.DELIVERED);
    return allowingForFew(lost, delivered, estimate, confidence);
  }

  private static Estimate allowingForFew(
      long some, long others, Estimate estimate, double confidence) {
    if (Math.min(some, others) >= FEW_LOSSES || some + others == 0) {
      return estimate;
    }
    Estimate exact = Proportions.exact(some, some + others, confidence);
    return new Estimate(
        estimate.mean(),
        Math.min(estimate.low(), exact.low()),
        Math.max(estimate.high(), exact.high()),
        estimate.n());
  }
}
