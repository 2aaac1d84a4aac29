package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.random.RandomGenerator;

/** Every value between two ends is equally likely. */
@Kind(name = "uniform", summary = "Every value between two ends is equally likely.")
public record Uniform<Q extends Quantity>(
    @Setting("The least value.") Q min, @Setting("The greatest value.") Q max)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    if (max.value() < min.value()) {
      findings.at("max").error(max + " is below the min of " + min + "; swap them");
    }
  }

  @Override
  public double expectation() {
    return (min.value() + max.value()) / 2;
  }

  @Override
  public double variance() {
    double range = max.value() - min.value();
    return range * range / 12;
  }

  @Override
  public double draw(RandomGenerator random) {
    return min.value() + (max.value() - min.value()) * random.nextDouble();
  }
}
