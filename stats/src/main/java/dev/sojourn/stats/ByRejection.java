package dev.sojourn.stats;

import dev.sojourn.settings.Quantity;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Draws proposals until one falls under the density. */
final class ByRejection<Q extends Quantity> implements Distribution<Q> {
  private static final int MOST_PROPOSALS = 10_000_000;

  private final DoubleUnaryOperator density;
  private final Distribution<Q> proposal;
  private final DoubleUnaryOperator bound;
  private final double mean;

  ByRejection(
      DoubleUnaryOperator density, Distribution<Q> proposal, DoubleUnaryOperator bound, Q mean) {
    this.density = density;
    this.proposal = proposal;
    this.bound = bound;
    this.mean = mean.value();
  }

  @Override
  public double expectation() {
    return mean;
  }

  @Override
  public double draw(RandomGenerator random) {
    for (int i = 0; i < MOST_PROPOSALS; i++) {
      double value = proposal.draw(random);
      double height = density.applyAsDouble(value);
      double roof = bound.applyAsDouble(value);
      if (!(height <= roof * (1 + 1e-12))) {
        throw new IllegalStateException(
            "at " + value + " the density " + height + " is not under its bound " + roof);
      }
      if (random.nextDouble() * roof < height) {
        return value;
      }
    }
    throw new IllegalStateException("none of " + MOST_PROPOSALS + " proposals was accepted");
  }
}
