package dev.sojourn.experiment.measure;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.stats.Blocks;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Histogram;
import dev.sojourn.stats.OneRun;
import dev.sojourn.stats.RunEstimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Divides a single long run into blocks as it goes, and computes confidence intervals from them at
 * its end.
 */
public final class SingleRunBlocks {
  /** Tenths are long enough to be nearly independent, and serve percentiles and comparisons. */
  public static final int SECTIONS = Estimates.PARTS_OF_ONE_RUN;

  private static final int MOST_BLOCKS = 1280;
  private static final int FEWEST_BLOCKS = 40;
  private static final int MOST_BLOCKS_OF_ALL_ROWS = 400_000;

  private static final Set<Metric> MEANS_OVER_TIME =
      Set.of(
          Metric.GOODPUT,
          Metric.UTILIZATION,
          Metric.QUEUE_LENGTH,
          Metric.IN_SERVICE,
          Metric.THROUGHPUT);

  /** One metric's interval, and its value in each tenth of the run. */
  public record Outcome(RunEstimate estimate, List<Double> sections) {}

  private static final class Track {
    final Blocks blocks = new Blocks();
    double sum;
    double weight;
  }

  private final IntervalMethod method;
  private final double confidence;
  private final Map<Metric, Double> shares;

  /**
   * By row and metric. A row has none while it stays at zero, as most links of a large network do.
   */
  private final Map<Integer, Map<Metric, Track>> tracks = new HashMap<>();

  private final Map<Integer, Histogram> delaysBefore = new HashMap<>();
  private final Map<Integer, Map<Metric, List<Double>>> percentiles = new HashMap<>();
  private final Map<Integer, List<WeightedSample>> delaysInSections = new HashMap<>();
  private final List<Double> ends = new ArrayList<>();
  private boolean isRecording;
  private double began;

  public SingleRunBlocks(RunSettings run) {
    method = run.method();
    confidence = run.confidence().value();
    shares = MetricRow.percentilesOf(run);
    isRecording = method != IntervalMethod.REGENERATIVE;
  }

  public static int blocksFor(Plan plan) {
    int blocks = MOST_BLOCKS;
    while (blocks > FEWEST_BLOCKS
        && (long) blocks * (plan.flows().size() + plan.layout().directions().size())
            > MOST_BLOCKS_OF_ALL_ROWS) {
      blocks /= 2;
    }
    return blocks;
  }

  /**
   * Ends a block, given the seconds since measuring began. The time before the first regeneration
   * cycle is not a block.
   */
  public void closeBlock(Observations soFar, double seconds) {
    if (seconds == 0) {
      return;
    }
    List<MetricRow> rows = soFar.rows();
    for (int position = 0; position < rows.size(); position++) {
      MetricRow row = rows.get(position);
      if (position == 0 || tracks.containsKey(position) || isActive(row)) {
        Map<Metric, Track> ofRow = tracks.computeIfAbsent(position, unused -> new HashMap<>());
        for (int i = 0; i < row.size(); i++) {
          note(row, i, seconds, ofRow);
        }
      }
    }
    if (isRecording) {
      ends.add(seconds);
    } else {
      began = seconds;
    }
    isRecording = true;
  }

  private static boolean isActive(MetricRow row) {
    return IntStream.range(0, row.size()).anyMatch(i -> Math.abs(row.value(i)) > 0);
  }

  private void note(MetricRow row, int index, double seconds, Map<Metric, Track> ofRow) {
    boolean isSum = row.weight(index) == MetricRow.SUM;
    double weight = isSum ? seconds : row.weight(index);
    if (Double.isNaN(weight)) {
      return;
    }
    double sum = isSum ? row.value(index) : weight > 0 ? row.value(index) * weight : 0;
    Metric metric = row.metric(index);
    Track track =
        ofRow.computeIfAbsent(
            metric,
            unused -> lateTrack(isSum || MEANS_OVER_TIME.contains(metric), weight / seconds));
    if (isRecording) {
      track.blocks.add(sum - track.sum, Math.max(0, weight - track.weight));
    }
    track.sum = sum;
    track.weight = weight;
  }

  /**
   * Starts the track of a row that has been zero until now, with an empty block for each that it
   * missed.
   */
  private Track lateTrack(boolean isOverTime, double weightPerSecond) {
    Track track = new Track();
    double perSecond = isOverTime && isRecording ? weightPerSecond : 0;
    track.weight = began * perSecond;
    for (double end : ends) {
      track.blocks.add(0, end * perSecond - track.weight);
      track.weight = end * perSecond;
    }
    return track;
  }

  /** Ends a tenth of the run. */
  public void closeSection(Observations soFar) {
    List<MetricRow> rows = soFar.rows();
    for (int position = 0; position <= soFar.flows.size(); position++) {
      Histogram delays = rows.get(position).delays();
      if (delays == null) {
        continue;
      }
      Histogram before = delaysBefore.computeIfAbsent(position, unused -> new Histogram());
      Histogram section = delays.since(before);
      before.addAll(section);
      delaysInSections
          .computeIfAbsent(position, unused -> new ArrayList<>())
          .add(WeightedSample.of(section));
      Map<Metric, List<Double>> ofRow =
          percentiles.computeIfAbsent(position, unused -> new HashMap<>());
      shares.forEach(
          (metric, share) ->
              ofRow
                  .computeIfAbsent(metric, unused -> new ArrayList<>())
                  .add(section.quantile(share) / 1e9));
    }
  }

  /** Takes the whole run's figures, on which the intervals are centred. */
  public Map<Integer, Map<Metric, Outcome>> outcomes(Observations whole, double seconds) {
    OneRun estimator = new OneRun(confidence);
    StudentIntervals student = new StudentIntervals(confidence);

    Map<Integer, Map<Metric, Outcome>> all = new HashMap<>();
    List<MetricRow> rows = whole.rows();
    for (int position = 0; position < rows.size(); position++) {
      MetricRow row = rows.get(position);
      Map<Metric, Track> ofRow = tracks.getOrDefault(position, Map.of());
      for (int i = 0; i < row.size(); i++) {
        Track track = ofRow.get(row.metric(i));
        List<Double> sections = percentiles.getOrDefault(position, Map.of()).get(row.metric(i));
        Outcome outcome =
            track != null
                ? ofBlocks(
                    track.blocks,
                    row.value(i),
                    row.weight(i) == MetricRow.SUM ? seconds : 1,
                    estimator)
                : sections != null
                        && sections.stream().allMatch(Double::isFinite)
                        && (method != IntervalMethod.REGENERATIVE
                            || ends.size() >= OneRun.FEWEST_CYCLES)
                    ? allowingForBursts(
                        ofSections(sections, row.value(i), estimator),
                        position,
                        row.metric(i),
                        student)
                    : null;
        if (outcome != null && !Double.isNaN(row.value(i))) {
          all.computeIfAbsent(position, unused -> new HashMap<>()).put(row.metric(i), outcome);
        }
      }
    }
    return all;
  }

  private Outcome ofBlocks(Blocks blocks, double value, double scale, OneRun estimator) {
    RunEstimate found =
        switch (method) {
          case REGENERATIVE -> estimator.regenerative(blocks);
          case LE_GALL -> estimator.leGall(blocks);
          case SPECTRAL -> estimator.spectral(blocks);
          default -> estimator.batchMeans(blocks);
        };
    Estimate raw = found.estimate();
    // Subtracting running totals leaves rounding noise, so treat a tiny half-width as zero.
    boolean isConstant = raw.halfWidth() <= 1e-11 * Math.abs(raw.mean());
    double factor = isConstant ? 0 : scale;
    Estimate centred =
        new Estimate(
            value,
            value + factor * (raw.low() - raw.mean()),
            value + factor * (raw.high() - raw.mean()),
            raw.n());
    List<Double> sections =
        raw.hasInterval() && !isConstant
            ? Arrays.stream(blocks.deviations(SECTIONS))
                .mapToObj(each -> value + scale * each)
                .toList()
            : List.of();
    return new Outcome(
        new RunEstimate(centred, isConstant ? Optional.empty() : found.doubt()), sections);
  }

  private static Outcome ofSections(List<Double> sections, double value, OneRun estimator) {
    Estimate found =
        estimator.sectioned(value, sections.stream().mapToDouble(Double::doubleValue).toArray());
    double shift =
        value - sections.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    return new Outcome(
        new RunEstimate(found, Optional.empty()),
        found.halfWidth() == 0 ? List.of() : sections.stream().map(each -> each + shift).toList());
  }

  /**
   * Where a tenth holds few bursts of long delays, the spread of its percentile says too little.
   */
  private Outcome allowingForBursts(
      Outcome plain, int position, Metric metric, StudentIntervals student) {
    Estimate found = plain.estimate().estimate();
    double share = requireNonNull(shares.get(metric));
    if (share <= 0.5 || found.halfWidth() == 0) {
      return plain;
    }
    PooledPercentile pooled =
        PooledPercentile.of(
            requireNonNull(delaysInSections.get(position)), share, found.n(), student);
    if ((1 - share) * pooled.independentSamples() >= PooledPercentile.FEWEST_IN_TAIL * SECTIONS) {
      return plain;
    }
    Estimate wider =
        new Estimate(
            found.mean(),
            Math.min(found.low(), pooled.estimate().low()),
            Math.max(found.high(), pooled.estimate().high()),
            found.n());
    return new Outcome(new RunEstimate(wider, Optional.empty()), plain.sections());
  }
}
