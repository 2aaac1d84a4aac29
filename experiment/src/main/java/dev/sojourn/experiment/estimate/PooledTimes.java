package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.PooledPercentile;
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

  private static final int ENOUGH_IN_TAIL = 100;
  private static final double NOTABLE_BIAS = 0.01;

  /** An interval that reaches less far, relative to its estimate, is no cause for a warning. */
  private static final double WIDE = 0.25;

  private final List<WeightedSample.Pool> groups = new ArrayList<>();

  private int replications;
  private long withSamples;
  private long count;
  private boolean hasPlenty;

  /** If any replication has this many samples, each one's own percentile gives the estimate. */
  private final long plenty;

  PooledTimes(double share) {
    plenty = Math.round(ENOUGH_IN_TAIL / Math.min(share, 1 - share));
  }

  void add(WeightedSample times) {
    if (groups.size() < GROUPS) {
      groups.add(new WeightedSample.Pool());
    }
    groups.get(replications++ % GROUPS).add(times);
    count += times.count();
    withSamples += times.count() > 0 ? 1 : 0;
    hasPlenty |= times.count() >= plenty;
  }

  /**
   * A percentile in seconds.
   *
   * @param independentSamples how many independent samples would make it as certain, or infinity if
   *     that is of no concern
   * @param bias how far the estimate is from the pooled percentile
   */
  record Percentile(Estimate estimate, boolean isPooled, double independentSamples, double bias) {}

  /**
   * Returns a pooled percentile, or the mean of each replication's own with an interval that allows
   * for its bias. Returns nothing if that mean will do as it is.
   */
  Optional<Percentile> insteadOf(Estimate ofEach, double share, StudentIntervals intervals) {
    boolean isTail = share > 0.5;
    if (withSamples < 2
        || withSamples != ofEach.n()
        || ofEach.halfWidth() == 0
        || (hasPlenty && !isTail)) {
      return Optional.empty();
    }
    List<WeightedSample> parts = groups.stream().map(WeightedSample.Pool::merged).toList();
    PooledPercentile found = PooledPercentile.of(parts, share, withSamples, intervals);
    Estimate pooled = found.estimate();
    double bias = Math.abs(pooled.mean() - ofEach.mean());
    // Correlated samples carry less information than their count suggests, so also test for the
    // bias itself. A large sample is stored precisely enough for that only in its tail.
    boolean isBiased =
        isTail && bias > Math.max(NOTABLE_BIAS * Math.abs(ofEach.mean()), ofEach.halfWidth() / 2);
    if (!hasPlenty && (areFew((double) count, share) || isBiased)) {
      return Optional.of(new Percentile(pooled, true, found.independentSamples(), 0));
    }
    if (!isTail || !areFew(found.independentSamples(), share)) {
      return Optional.empty();
    }
    Estimate both =
        new Estimate(
            ofEach.mean(),
            Math.min(ofEach.low(), pooled.low()),
            Math.max(ofEach.high(), pooled.high()),
            ofEach.n());
    boolean isWide = both.halfWidth() > WIDE * Math.abs(both.mean());
    return Optional.of(
        new Percentile(
            both, false, isWide ? found.independentSamples() : Double.POSITIVE_INFINITY, bias));
  }

  /**
   * More replications narrow the interval but not the bias, so each must then have more samples.
   */
  private boolean areFew(double samples, double share) {
    return (1 - share) * samples / replications
        < Math.max(PooledPercentile.FEWEST_IN_TAIL, Math.min(ENOUGH_IN_TAIL, replications));
  }
}
