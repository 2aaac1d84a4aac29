package dev.sojourn.stats;

/**
 * A mean with its confidence interval.
 *
 * @param low the interval's lower end, or NaN if there is no interval
 * @param high the interval's upper end, or NaN if there is no interval
 * @param n how many independent observations it rests on
 */
public record Estimate(double mean, double low, double high, long n) {
  /** Returns false if there were too few observations for an interval. */
  public boolean hasInterval() {
    return !Double.isNaN(low);
  }

  /** Returns the distance from the mean to the farther end, or NaN if there is no interval. */
  public double halfWidth() {
    return Math.max(high - mean, mean - low);
  }

  /** Returns whether there is an interval and the value is in it. */
  public boolean covers(double value) {
    return low <= value && value <= high;
  }

  /** Returns this estimate with its interval cut to the values that the quantity can take. */
  public Estimate limitedTo(double least, double greatest) {
    return new Estimate(mean, Math.max(low, least), Math.min(high, greatest), n);
  }
}
