package dev.sojourn.stats;

import dev.sojourn.settings.Quantity;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Draws by passing a uniform number through a quantile function. */
final class ByInversion<Q extends Quantity> implements Distribution<Q> {
  private final DoubleUnaryOperator quantile;
  private final double mean;

  ByInversion(DoubleUnaryOperator quantile, Q mean) {
    this.quantile = quantile;
    this.mean = mean.value();
  }

  @Override
  public double expectation() {
    return mean;
  }

  @Override
  public double draw(RandomGenerator random) {
    // The middle of one of 2^52 equal parts, so never 0 or 1, whose logarithms would fail.
    double share = ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
    double value = quantile.applyAsDouble(share);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalStateException("the quantile function gave " + value + " at " + share);
    }
    return value;
  }
}
