package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import java.util.random.RandomGenerator;

/** The memoryless distribution. */
@Kind(name = "exponential", summary = "The memoryless distribution.")
public record Exponential<Q extends Quantity>(@Setting(value = "The mean.", positive = true) Q mean)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return mean.value();
  }

  @Override
  public double variance() {
    return mean.value() * mean.value();
  }

  @Override
  public double draw(RandomGenerator random) {
    return mean.value() * random.nextExponential();
  }
}
