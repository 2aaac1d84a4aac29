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
 * Chooses the warm-up from separate pilot runs. Choosing it from the measured runs themselves would
 * favour cuts that leave unusually calm data, and so make intervals too narrow.
 */
public final class WarmupPilot {
  public static final int MOST_RUNS = 5;

  /** The measured runs may take somewhat longer to settle than these did. */
  private static final double MARGIN = 1.25;

  private static final double LATEST_SHARE = 0.5;

  /** The initial transient counts only if it shifts a mean by this many standard errors. */
  private static final double PLAIN_BIAS = 3;

  private final List<float[] @Nullable []> runs = new ArrayList<>();

  /** False if every pilot run finished by itself, which leaves no trends to examine. */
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
   * Returns the warm-up in nanoseconds, which is at most half the run. If the system needs longer,
   * the measured runs will warn of that.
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
    // Among many series some cut would be late by chance, so a flow's or link's counts only if it
    // matters.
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
