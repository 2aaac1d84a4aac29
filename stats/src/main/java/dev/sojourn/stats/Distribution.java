package dev.sojourn.stats;

import dev.sojourn.settings.Family;
import dev.sojourn.settings.Quantity;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * How a time or a size varies. Numbers are in the quantity's base unit: seconds or bytes.
 *
 * @param <Q> what varies
 */
@Family(name = "distribution", plainKind = "constant")
public interface Distribution<Q extends Quantity> {
  /** Returns one that always gives the same value, and draws no random number. */
  static <Q extends Quantity> Distribution<Q> constant(Q value) {
    return new Constant<>(value);
  }

  /** Returns an exponential distribution with this mean. */
  static <Q extends Quantity> Distribution<Q> exponential(Q mean) {
    return new Exponential<>(mean);
  }

  /** Returns one that is uniform between two values. */
  static <Q extends Quantity> Distribution<Q> uniform(Q min, Q max) {
    return new Uniform<>(min, max);
  }

  /**
   * Returns the distribution with this quantile function, which is only called strictly between 0
   * and 1. Bit rates depend on the mean, so it must be right.
   */
  static <Q extends Quantity> Distribution<Q> byInversion(DoubleUnaryOperator quantile, Q mean) {
    return new ByInversion<>(quantile, mean);
  }

  /**
   * Returns the distribution with this density, which need not integrate to 1. The bound is a
   * multiple of the proposal's density, and a draw fails if it finds the density above it.
   */
  static <Q extends Quantity> Distribution<Q> byRejection(
      DoubleUnaryOperator density, Distribution<Q> proposal, DoubleUnaryOperator bound, Q mean) {
    return new ByRejection<>(density, proposal, bound, mean);
  }

  /** Returns the mean. */
  double expectation();

  /** Returns the variance, or NaN if it is not known. */
  default double variance() {
    return Double.NaN;
  }

  /** Draws one value, using no randomness but the generator's. */
  double draw(RandomGenerator random);
}
