package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.WeightedSample;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Pools a flow's delays or task times over all replications, for percentiles that one replication
 * has too few samples for. With n samples, the sample's 99th percentile is on average only the (99
 * − 100/n)th, and averaging over replications does not remove that bias.
 */
final class PooledTimes {
  /**
   * Replications are assigned to this many groups in turn. The spread between groups gives the
   * interval, in bounded memory.
   */
  private static final int GROUPS = 20;

  private static final int FEWEST_IN_TAIL = 10;
  private static final int ENOUGH_IN_TAIL = 100;
  private static final double NOTABLE_BIAS = 0.01;

  private final List<WeightedSample.Pool> groups = new ArrayList<>();

  private int replications;
  private long withSamples;
  private long count;

  void add(WeightedSample times) {
    if (groups.size() < GROUPS) {
      groups.add(new WeightedSample.Pool());
    }
    groups.get(replications++ % GROUPS).add(times);
    count += times.count();
    withSamples += times.count() > 0 ? 1 : 0;
  }

  /** A percentile in seconds, and how many independent samples would make it as certain. */
  record Percentile(Estimate estimate, double independentSamples) {}

  /** Returns a pooled percentile, unless the mean of each replication's own will do. */
  Optional<Percentile> insteadOf(Estimate ofEach, double share, StudentIntervals intervals) {
    if (withSamples < 2 || withSamples != ofEach.n() || ofEach.halfWidth() == 0) {
      return Optional.empty();
    }
    Percentile pooled = percentile(share, intervals);
    // More replications narrow the interval but not the bias, so each must then have more samples.
    boolean areFew =
        (1 - share) * (double) count / replications
            < Math.max(FEWEST_IN_TAIL, Math.min(ENOUGH_IN_TAIL, replications));
    // Correlated samples carry less information than their count suggests, so also test for the
    // bias itself. A large sample is stored precisely enough for that only in its tail.
    boolean isBiased =
        share > 0.5
            && Math.abs(pooled.estimate().mean() - ofEach.mean())
                > Math.max(NOTABLE_BIAS * Math.abs(ofEach.mean()), ofEach.halfWidth() / 2);
    return areFew || isBiased ? Optional.of(pooled) : Optional.empty();
  }

  /**
   * Uses Woodruff's interval: find an interval for the share of samples above the percentile, and
   * convert its ends to times. The arcsine transform keeps it valid when that share is small.
   */
  private Percentile percentile(double share, StudentIntervals intervals) {
    List<WeightedSample> parts = groups.stream().map(WeightedSample.Pool::merged).toList();
    WeightedSample all = WeightedSample.merge(parts);
    long value = all.atRank(rankOf(1 - share));
    double independent = (double) count / designEffect(parts, value);
    double angle = StrictMath.asin(Math.sqrt(1 - share));
    double reach = intervals.quantile(parts.size() - 1) / 2 / Math.sqrt(independent);
    double low = (double) all.atRank(rankOf(sineSquared(Math.min(Math.PI / 2, angle + reach))));
    double high = (double) all.atRank(rankOf(sineSquared(Math.max(0, angle - reach))));
    return new Percentile(
        new Estimate((double) value / 1e9, low / 1e9, high / 1e9, withSamples), independent);
  }

  private long rankOf(double shareAbove) {
    return (long) (shareAbove * (double) count + 1e-6);
  }

  private static double sineSquared(double angle) {
    return StrictMath.pow(StrictMath.sin(angle), 2);
  }

  /**
   * Returns how many times more the share above a value varies between groups than it would with
   * independent samples. Long delays come in bursts, so this is often far above 1.
   */
  private double designEffect(List<WeightedSample> parts, long value) {
    double above = (double) parts.stream().mapToLong(part -> part.countAbove(value)).sum();
    double share = above / (double) count;
    double squares = 0;
    for (WeightedSample part : parts) {
      double excess = (double) part.countAbove(value) - share * (double) part.count();
      squares += excess * excess;
    }
    double variance = squares * parts.size() / (parts.size() - 1);
    return above == 0 ? 1 : Math.max(1, variance / (above * (1 - share)));
  }
}
