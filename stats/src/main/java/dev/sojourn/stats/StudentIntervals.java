package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.stats.support.PortableMath;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Makes Student-t intervals from independent observations, such as one mean from each replication.
 * Successive observations within one run are correlated, and would give far too narrow an interval.
 */
public final class StudentIntervals {
  private final double confidence;
  private final Map<Long, Double> quantileByDegrees = new ConcurrentHashMap<>();

  /** Takes the confidence level, between 0 and 1, such as 0.95. */
  public StudentIntervals(double confidence) {
    checkArgument(
        confidence > 0 && confidence < 1,
        "a confidence lies between 0 and 1, but got %s",
        confidence);
    this.confidence = confidence;
  }

  /** Estimates the mean from at least one observation. A single one gives no interval. */
  public Estimate estimate(double... observations) {
    Tally tally = new Tally();
    Arrays.stream(observations).forEach(tally::add);
    return estimate(tally);
  }

  /** Estimates the mean from at least one observation. A single one gives no interval. */
  public Estimate estimate(Tally observations) {
    long n = observations.count();
    double mean = observations.mean();
    checkArgument(n != 0, "there are no observations");
    if (n == 1) {
      return new Estimate(mean, Double.NaN, Double.NaN, 1);
    }
    double standardError = observations.standardDeviation() / Math.sqrt((double) n);
    double halfWidth = quantile(n - 1) * standardError;
    return new Estimate(mean, mean - halfWidth, mean + halfWidth, n);
  }

  /** Returns the level of its intervals, such as 0.95. */
  public double confidence() {
    return confidence;
  }

  /** Returns how many standard errors an interval reaches to each side. */
  public double quantile(long degreesOfFreedom) {
    return quantileByDegrees.computeIfAbsent(
        degreesOfFreedom,
        degrees ->
            PortableMath.rounded(
                TDistribution.of((double) degrees)
                    .inverseSurvivalProbability((1 - confidence) / 2)));
  }
}
