package dev.sojourn.experiment.measure;

import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.List;

/**
 * A percentile of the times in several independent parts, which are groups of replications or the
 * tenths of one run.
 *
 * @param estimate in seconds
 * @param independentSamples how many independent samples would make it as certain
 */
public record PooledPercentile(Estimate estimate, double independentSamples) {
  /** A part with this many independent samples above a percentile gives it with little bias. */
  public static final int FEWEST_IN_TAIL = 10;

  // A burst is a run of long times that counts as one independent sample. These four were fitted on
  // simulated queues.

  /** With fewer bursts above the percentile, their size is judged at a lower percentile too. */
  private static final double FEW_BURSTS = 8;

  /** With this many bursts above the percentile, the interval reaches twice as far up as down. */
  private static final double BURSTS_THAT_DOUBLE = 7;

  /** Bursts with far fewer samples than this vary little in size, and need little stretch. */
  private static final double LARGE_BURST = 20;

  private static final double FEWEST_BURSTS = 0.5;

  /** Independent samples in ten parts seldom show a greater design effect. */
  private static final double EFFECT_OF_CHANCE = 2;

  /**
   * Uses Woodruff's interval: find an interval for the share of samples above the percentile, and
   * convert its ends to times. There must be at least two parts, and a sample in one of them.
   */
  public static PooledPercentile of(
      List<WeightedSample> parts, double share, long n, StudentIntervals intervals) {
    WeightedSample all = WeightedSample.merge(parts);
    double count = (double) all.count();
    double above = 1 - share;
    double t = intervals.quantile(parts.size() - 1);
    long value = exceededBy(above, all);
    double effect = designEffect(parts, value, count);
    double high = (double) exceededBy(moved(above, -t, count / effect), all);
    boolean isTail = share > 0.5;
    if (isTail) {
      // A run that met no long burst shows small ones at the top. Those lower down are more
      // numerous, and tell their usual size.
      double usual = designEffect(parts, exceededBy(Math.min(0.5, 10 * above), all), count);
      if (usual > Math.max(effect, EFFECT_OF_CHANCE)) {
        effect += (usual - effect) * Math.min(1, FEW_BURSTS * usual / (above * count));
      }
    }
    double low = (double) exceededBy(moved(above, t, count / effect), all);
    if (isTail) {
      // Woodruff's upper end cannot pass the longest sample, though the truth can. So the tail is
      // taken to go on as it does below the percentile, and the farther the fewer bursts were seen.
      double bursts = Math.max(FEWEST_BURSTS, above * count / effect);
      double stretch = 1 + BURSTS_THAT_DOUBLE / bursts * (effect - 1) / (effect - 1 + LARGE_BURST);
      high = Math.max(high, (double) value + stretch * ((double) value - low));
    }
    return new PooledPercentile(
        new Estimate((double) value / 1e9, low / 1e9, high / 1e9, n), count / effect);
  }

  private static long exceededBy(double shareAbove, WeightedSample all) {
    return all.atRank((long) (shareAbove * (double) all.count() + 1e-6));
  }

  /**
   * Moves a share by some standard errors. The arcsine transform keeps that valid for a small one.
   */
  private static double moved(double share, double errors, double samples) {
    double angle = StrictMath.asin(Math.sqrt(share)) + errors / 2 / Math.sqrt(samples);
    return StrictMath.pow(StrictMath.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
  }

  /**
   * Returns how many times more the share above a value varies between parts than it would with
   * independent samples. Long delays come in bursts, so this is often far above 1.
   */
  private static double designEffect(List<WeightedSample> parts, long value, double count) {
    double above = (double) parts.stream().mapToLong(part -> part.countAbove(value)).sum();
    double share = above / count;
    double squares = 0;
    for (WeightedSample part : parts) {
      double excess = (double) part.countAbove(value) - share * (double) part.count();
      squares += excess * excess;
    }
    double variance = squares * parts.size() / (parts.size() - 1);
    return above == 0 ? 1 : Math.max(1, variance / (above * (1 - share)));
  }
}
