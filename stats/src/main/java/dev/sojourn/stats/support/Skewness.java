package dev.sojourn.stats.support;

/**
 * How much farther than Student's an interval must reach on the side of a long tail. A run that
 * happens to miss the rare long queues has a low mean and a small spread at once, so Student's
 * interval falls short on that side.
 */
public final class Skewness {
  /**
   * The Cornish-Fisher expansion gives 0.74 at 95%, if the skewness is known. But the runs that
   * need the stretch are those that show the least skewness, so this was fitted on simulated
   * queues.
   */
  private static final double STRETCH_PER_SKEWNESS = 1.25;

  private static final double MOST_STRETCH = 4;

  private Skewness() {}

  /**
   * Returns the skewness of the mean of independent values, given their deviations from that mean.
   * It is 0 if there are under three, or none varies.
   */
  public static double ofMean(double[] deviations) {
    double squares = 0;
    double cubes = 0;
    for (double each : deviations) {
      squares += each * each;
      cubes += each * each * each;
    }
    return ofValues(deviations.length, 1, squares, cubes) / Math.sqrt(deviations.length);
  }

  /**
   * Returns the skewness of single values, from some samples of one size. The sums are over all
   * samples, of the squares and cubes of each value's deviation from its own sample's mean.
   */
  public static double ofValues(double size, int samples, double squares, double cubes) {
    double variance = squares / samples / (size - 1);
    double skewness =
        cubes / samples * size / ((size - 1) * (size - 2)) / (variance * Math.sqrt(variance));
    return size > 2 && Double.isFinite(skewness) ? skewness : 0;
  }

  /**
   * Returns the factor for the reach of an interval above an estimate with some skewness. For the
   * reach below, negate the skewness. The short side is left as it is, so the factor is at least 1.
   */
  public static double stretch(double skewness, double confidence) {
    if (!(skewness > 0)) {
      return 1;
    }
    // The expansion's term grows about as the normal quantile does, and that about as this root.
    double level = Math.sqrt(StrictMath.log1p(-confidence) / StrictMath.log(0.05));
    return Math.min(MOST_STRETCH, StrictMath.exp(STRETCH_PER_SKEWNESS * level * skewness));
  }
}
