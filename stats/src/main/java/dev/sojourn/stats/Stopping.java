package dev.sojourn.stats;

import dev.sojourn.stats.support.PortableMath;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Decides whether an estimate is precise enough, without stopping at a lucky narrow interval. */
public final class Stopping {
  /**
   * The standard deviation is taken at its upper confidence bound, which the true one exceeds with
   * this probability.
   */
  private static final double RISK = 0.2;

  private Stopping() {}

  /**
   * Returns by what factor the data must grow for a wanted half-width. At 1 or less they suffice,
   * and without an interval the factor is NaN.
   */
  public static double growthNeeded(Estimate estimate, double wantedHalfWidth) {
    if (!estimate.hasInterval() || estimate.halfWidth() == 0) {
      return estimate.halfWidth();
    }
    double degrees = (double) Math.max(1, estimate.n() - 1);
    double caution =
        degrees / ChiSquaredDistribution.of(degrees).inverseCumulativeProbability(RISK);
    return PortableMath.rounded(caution)
        * OneRun.lengthFor(wantedHalfWidth, 1, estimate.halfWidth());
  }
}
