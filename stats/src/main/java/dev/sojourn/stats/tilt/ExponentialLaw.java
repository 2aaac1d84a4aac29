package dev.sojourn.stats.tilt;

import java.util.random.RandomGenerator;

/** The exponential distribution, which stays exponential when it is tilted. */
record ExponentialLaw(double mean) implements Law {
  @Override
  public double variance() {
    return mean * mean;
  }

  @Override
  public double largest() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isDiscrete() {
    return false;
  }

  @Override
  public double logMgf(double t) {
    return t * mean < 1 ? -StrictMath.log1p(-t * mean) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double tiltFor(double logMgf) {
    return -StrictMath.expm1(-logMgf) / mean;
  }

  @Override
  public Tilted tilted(double t) {
    // Any tilt is sound, so one that rounding has pushed out of range is pulled back.
    double tilt = Math.min(t, (1 - 1e-9) / mean);
    return new Stretched(tilt, logMgf(tilt), mean / (1 - tilt * mean));
  }

  @Override
  public Tilted tilted(double t, double tailShare) {
    return Strata.ofQuantiles(above -> -mean * StrictMath.log(above), false, false)
        .tilted(t, tailShare);
  }

  private record Stretched(double tilt, double logMgf, double mean) implements Tilted {
    @Override
    public void draw(double bound, RandomGenerator random, Draw into) {
      into.value = Math.max(0, bound) + mean * random.nextExponential();
      into.logRatio = logMgf - tilt * into.value;
      into.edge = into.value;
    }

    @Override
    public double logRatioAbove(double bound) {
      return -tilt * Math.max(0, bound);
    }
  }
}
