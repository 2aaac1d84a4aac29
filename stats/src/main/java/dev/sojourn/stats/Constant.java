package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import java.util.random.RandomGenerator;

/** A value that does not vary. It never draws a random number. */
@Kind(name = "constant", summary = "Always the same value.")
public record Constant<Q extends Quantity>(@Setting("The value.") Q value)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return value.value();
  }

  @Override
  public double variance() {
    return 0;
  }

  @Override
  public double draw(RandomGenerator random) {
    return value.value();
  }
}
