package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One of two values. */
@Kind(name = "bernoulli", summary = "One of two values.")
public record Bernoulli<Q extends Quantity>(
    @Setting("The chance of the value.") Probability probability,
    @Setting("The value.") Q value,
    @Setting("The other value; zero if not given.") @Nullable Q otherwise)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return probability.value() * value.value() + (1 - probability.value()) * other();
  }

  @Override
  public double variance() {
    return probability.value()
        * (1 - probability.value())
        * (value.value() - other())
        * (value.value() - other());
  }

  @Override
  public double draw(RandomGenerator random) {
    return random.nextDouble() < probability.value() ? value.value() : other();
  }

  private double other() {
    return otherwise == null ? 0 : otherwise.value();
  }
}
