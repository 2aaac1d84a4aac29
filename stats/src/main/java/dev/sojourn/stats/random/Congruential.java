package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Validated;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A generator of the form x′ = (ax + c) mod m. */
public sealed interface Congruential extends RandomAlgorithm, Validated permits Lcg, Mlcg, Randu {
  /** Returns the multiplier. */
  Whole a();

  /** Returns what is added at each step. */
  default Whole increment() {
    return Whole.of(0);
  }

  /** Returns the modulus. */
  Whole m();

  /** Returns its own first value, or null if each stream is to choose one. */
  @Nullable Whole seed();

  private Congruence rule() {
    return new Congruence(a().value(), increment().value(), m().value());
  }

  @Override
  default void validate(Findings findings) {
    rule().check(seed(), findings);
  }

  @Override
  default Sequence start(LongSupplier bits) {
    return rule().start(bits);
  }

  @Override
  default Optional<Sequence> startFromOwnSeed() {
    return Optional.ofNullable(seed()).map(seed -> rule().from(seed.value()));
  }

  @Override
  default Optional<Period> period() {
    return Optional.of(rule().period(seed()));
  }

  @Override
  default boolean isForTeaching() {
    return true;
  }
}
