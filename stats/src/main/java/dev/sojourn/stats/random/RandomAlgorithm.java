package dev.sojourn.stats.random;

import dev.sojourn.settings.Family;
import java.util.Optional;
import java.util.function.LongSupplier;

/** A way of making uniform random numbers, with its parameters. */
@Family(name = "random number generator", defaultKind = "xoshiro")
public interface RandomAlgorithm {
  /** Starts from a sound state, chosen with as many random bits as it likes. */
  Sequence start(LongSupplier bits);

  /** Starts from the seed in its settings, if they have one. */
  default Optional<Sequence> startFromOwnSeed() {
    return Optional.empty();
  }

  /** Returns what theory says of its period, from its own seed if it has one. */
  default Optional<Period> period() {
    return Optional.empty();
  }

  /** Returns whether it is known to be unfit for real work. */
  default boolean isForTeaching() {
    return false;
  }
}
