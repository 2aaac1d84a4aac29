package dev.sojourn.stats.tilt;

import java.util.random.RandomGenerator;

/** A light-tailed distribution in a form that can be tilted. {@link Laws} makes them. */
public interface Law {
  /** A value, as drawn by a {@link Tilted} law. It is reused, to spare allocation. */
  final class Draw {
    public double value;

    /** The logarithm of its true chance over its tilted one. */
    public double logRatio;

    /**
     * The lower edge of its stratum. A clock that runs for this value may be drawn again, given its
     * age, until it is this old.
     */
    public double edge;
  }

  /** A law with a tilt. */
  interface Tilted {
    double tilt();

    /** Returns {@link Law#logMgf} at the tilt. */
    double logMgf();

    /** Draws a value given that its edge is above a bound, which is negative for no condition. */
    void draw(double bound, RandomGenerator random, Draw into);

    /** Returns the log-likelihood ratio of the event that a draw's edge is above a bound. */
    double logRatioAbove(double bound);
  }

  double mean();

  double variance();

  /** Returns the greatest value, which may be infinite. */
  double largest();

  /** Returns whether it takes only separate values, so that times drawn from it keep to a grid. */
  boolean isDiscrete();

  /** Returns log E[exp(tX)], which may be infinite. */
  double logMgf(double t);

  /** Returns the t at which {@link #logMgf} has a value, or an infinity if it never has. */
  default double tiltFor(double logMgf) {
    if (logMgf == 0) {
      return 0;
    }
    double sign = Math.signum(logMgf);
    return sign
        * Roots.first(t -> sign * logMgf(sign * t) >= sign * logMgf, sign * logMgf / mean());
  }

  Tilted tilted(double t);

  /**
   * Returns it tilted, but with a share of the draws spread over the whole upper tail, so that a
   * single huge value is met however the tilt was chosen.
   */
  Tilted tilted(double t, double tailShare);
}
