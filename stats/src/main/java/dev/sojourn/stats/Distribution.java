package dev.sojourn.stats;

import dev.sojourn.settings.Family;
import dev.sojourn.settings.Quantity;
import java.util.random.RandomGenerator;

/**
 * How a time or a size varies. Numbers are in the quantity's base unit: seconds or bytes.
 *
 * @param <Q> what varies
 */
@Family(name = "distribution", plainKind = "constant")
public interface Distribution<Q extends Quantity> {
  static <Q extends Quantity> Distribution<Q> constant(Q value) {
    return new Constant<>(value);
  }

  static <Q extends Quantity> Distribution<Q> exponential(Q mean) {
    return new Exponential<>(mean);
  }

  static <Q extends Quantity> Distribution<Q> uniform(Q min, Q max) {
    return new Uniform<>(min, max);
  }

  /** Returns the mean. */
  double expectation();

  /** Draws one value, using no randomness but the generator's. */
  double draw(RandomGenerator random);
}
