package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.stats.Blocks;
import dev.sojourn.stats.OneRun;
import dev.sojourn.stats.Tally;
import dev.sojourn.stats.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the warm-up in runs of its own. A cut that is chosen on the very data that it trims favours
 * a quiet rest, and so makes intervals too narrow.
 */
public final class WarmupPilot {
  public static final int MOST_RUNS = 5;

  /** The measured runs may take somewhat longer to settle than these did. */
  private static final double MARGIN = 1.25;

  private static final double LATEST_SHARE = 0.5;

  /** A start must move a mean by so many of its standard errors to count. */
  private static final double PLAIN_BIAS = 3;

  private final List<float[] @Nullable []> runs = new ArrayList<>();

  /** A model that finishes by itself leaves no trends. */
  public boolean hasAnyLasted;

  private final int totals;

  public WarmupPilot(TrendMetrics watched) {
    totals = watched.totals();
  }

  public void add(Observations observations) {
    runs.add(observations.trends);
    hasAnyLasted |= !observations.hasFinished;
  }

  /**
   * Returns the warm-up in nanoseconds. What has not settled by half-way is left for the run to
   * show.
   */
  public long warmup(Truncation rule, Horizon horizon) {
    int cut =
        IntStream.range(0, runs.get(0).length).map(series -> cutOf(series, rule)).max().orElse(0);
    double margin = rule == Truncation.MSER_5 ? MARGIN : 1;
    return horizon.endOf(
        (int) Math.min(LATEST_SHARE * Trends.PILOT_STRETCHES, Math.ceil(margin * cut)),
        Trends.PILOT_STRETCHES);
  }

  private int cutOf(int series, Truncation rule) {
    List<double[]> all = Trends.across(runs, series);
    if (all.isEmpty()) {
      return 0;
    }
    double[] means =
        IntStream.range(0, Trends.PILOT_STRETCHES)
            .mapToDouble(
                i ->
                    all.stream()
                        .mapToDouble(each -> each[i])
                        .filter(value -> !Double.isNaN(value))
                        .average()
                        .orElse(Double.NaN))
            .toArray();
    int cut = rule.cut(means, LATEST_SHARE);
    // The latest of many series' cuts would be late by chance alone.
    return series < totals || matters(means, cut) ? cut : 0;
  }

  private static boolean matters(double[] means, int cut) {
    Blocks whole = Blocks.of(Arrays.stream(means).filter(Double::isFinite).toArray());
    Blocks rest =
        Blocks.of(Arrays.stream(means, cut, means.length).filter(Double::isFinite).toArray());
    if (rest.size() < OneRun.FEWEST_BATCHES) {
      return false;
    }
    Tally batches = new Tally();
    Arrays.stream(rest.deviations(OneRun.FEWEST_BATCHES)).forEach(batches::add);
    return Math.abs(whole.mean() - rest.mean())
        > PLAIN_BIAS * batches.standardDeviation() / Math.sqrt(OneRun.FEWEST_BATCHES);
  }
}
