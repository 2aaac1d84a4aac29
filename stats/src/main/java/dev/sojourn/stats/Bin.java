package dev.sojourn.stats;

/** The values of a histogram from one edge up to another. */
public record Bin(double low, double high, long count) {
  /**
   * Returns the count's standard error if the values are independent; correlation makes it larger.
   */
  public double error() {
    return Math.sqrt((double) count);
  }
}
