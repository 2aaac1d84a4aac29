package dev.sojourn.stats;

/** The mean and spread of observations, in constant memory. What has no value yet is NaN. */
public final class Tally {
  private long count;
  private double sum;
  private double mean;
  private double squaredDeviations;

  /** Makes one with no observations. */
  public Tally() {}

  /** Adds an observation, or throws {@link IllegalArgumentException} if it is not finite. */
  public void add(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("an observation must be finite, but got " + value);
    }
    // Welford's update, which stays accurate when the spread is tiny beside the mean.
    double deviation = value - mean;
    sum += value;
    mean += deviation / (double) ++count;
    squaredDeviations += deviation * (value - mean);
  }

  /** Forgets everything, as at the end of a warm-up. */
  public void reset() {
    count = 0;
    sum = 0;
    mean = 0;
    squaredDeviations = 0;
  }

  /** Returns the number of observations. */
  public long count() {
    return count;
  }

  /** Returns their mean. */
  public double mean() {
    // The sum is exact for counts, and the running mean for a value that never varies.
    return count > 0 && squaredDeviations == 0 ? mean : sum / (double) count;
  }

  /** Returns the sample standard deviation, which divides by n − 1. */
  public double standardDeviation() {
    return count < 2 ? Double.NaN : Math.sqrt(squaredDeviations / (double) (count - 1));
  }
}
