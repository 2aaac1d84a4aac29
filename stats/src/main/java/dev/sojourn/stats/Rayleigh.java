package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import java.util.random.RandomGenerator;

/** The length of a vector of two independent normal parts. */
@Kind(name = "rayleigh", summary = "The length of a vector of two normal parts.")
public record Rayleigh<Q extends Quantity>(
    @Setting(value = "Each part's standard deviation, which is also the mode.", positive = true)
        Q scale)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return scale.value() * Math.sqrt(Math.PI / 2);
  }

  @Override
  public double variance() {
    return scale.value() * scale.value() * (2 - Math.PI / 2);
  }

  @Override
  public double draw(RandomGenerator random) {
    return scale.value() * Math.sqrt(2 * random.nextExponential());
  }
}
