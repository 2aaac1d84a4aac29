package dev.sojourn.stats;

import java.util.Arrays;

/** How evenly something is shared. */
public final class Fairness {
  private Fairness() {}

  /**
   * Returns Jain's index: 1 if all shares are equal, 1/n if one has all, and NaN if none has any.
   */
  public static double jain(double... shares) {
    double sum = Arrays.stream(shares).sum();
    return Math.min(
        1, sum * sum / (shares.length * Arrays.stream(shares).map(share -> share * share).sum()));
  }
}
