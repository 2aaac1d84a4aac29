package dev.sojourn.stats.support;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Independent trials with one chance of success, drawn in bulk. No draw's cost grows with the
 * number of trials, and a chance of 0 or 1 draws no random number.
 */
public final class BernoulliTrials {
  /** What {@link #untilSuccess} gives when there will be none. */
  public static final long NEVER = Long.MAX_VALUE;

  // The rejection method is valid from this mean up.
  private static final double LEAST_MEAN_FOR_REJECTION = 10;

  private final double chance;
  private final double rarerChance;
  private final double successHazard;
  private final double rarerHazard;

  public BernoulliTrials(double chance) {
    if (!(chance >= 0 && chance <= 1)) {
      throw new IllegalArgumentException("a chance lies from 0 to 1, but got " + chance);
    }
    this.chance = chance;
    this.rarerChance = Math.min(chance, 1 - chance);
    this.successHazard = -StrictMath.log1p(-chance);
    this.rarerHazard = -StrictMath.log1p(-rarerChance);
  }

  /** Draws the number of trials up to and including the first success: geometric, from 1. */
  public long untilSuccess(RandomGenerator random) {
    if (rarerChance == 0) {
      return chance == 0 ? NEVER : 1;
    }
    return (long) (Math.floor(random.nextExponential() / successHazard) + 1);
  }

  /** Draws the number of successes in so many trials: binomial. */
  public long successes(long trials, RandomGenerator random) {
    if (trials < 0) {
      throw new IllegalArgumentException(
          "the number of trials cannot be negative, but got " + trials);
    }
    long rarer = 0;
    if (trials * rarerChance >= LEAST_MEAN_FOR_REJECTION) {
      rarer = countByRejection(trials, random);
    } else if (trials > 0 && rarerChance > 0) {
      rarer = countByGaps(trials, random);
    }
    return chance <= 0.5 ? rarer : trials - rarer;
  }

  private long countByGaps(long trials, RandomGenerator random) {
    long count = -1;
    for (double used = 0; used <= (double) trials; count++) {
      used += Math.floor(random.nextExponential() / rarerHazard) + 1;
    }
    return count;
  }

  /**
   * Hörmann's transformed rejection with squeeze (BTRS). Commons RNG's binomial samplers build a
   * table for one number of trials, and here that number changes with every packet.
   */
  private long countByRejection(long trials, RandomGenerator random) {
    double n = (double) trials;
    double p = rarerChance;
    double spread = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * spread;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double fromEdge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / fromEdge + b) * u + n * p + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (fromEdge >= 0.07 && v <= squeeze) {
        return (long) k;
      }
      double height = v * (2.83 + 5.1 / b) * spread / (a / (fromEdge * fromEdge) + b);
      if (Math.log(height) <= logMass(n, k) - logMass(n, Math.floor((n + 1) * p))) {
        return (long) k;
      }
    }
  }

  /** The logarithm of the chance of k, less a term that does not depend on k. */
  private double logMass(double n, double k) {
    return k * Math.log(rarerChance / (1 - rarerChance))
        - LogGamma.value(k + 1)
        - LogGamma.value(n - k + 1);
  }
}
