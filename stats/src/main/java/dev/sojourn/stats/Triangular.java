package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.random.RandomGenerator;

/** A density that rises in a line to its mode, and falls in another. */
@Kind(
    name = "triangular",
    summary = "A density that rises to its mode and falls again, in straight lines.")
public record Triangular<Q extends Quantity>(
    @Setting("The least value.") Q min,
    @Setting("The likeliest value.") Q mode,
    @Setting("The greatest value.") Q max)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    if (mode.value() < min.value() || mode.value() > max.value()) {
      findings
          .at("mode")
          .error(mode + " is not between the min of " + min + " and the max of " + max);
    }
  }

  @Override
  public double expectation() {
    return (min.value() + mode.value() + max.value()) / 3;
  }

  @Override
  public double variance() {
    double rise = mode.value() - min.value();
    double range = max.value() - min.value();
    return (range * range + rise * rise - range * rise) / 18;
  }

  @Override
  public double draw(RandomGenerator random) {
    double range = max.value() - min.value();
    double rise = mode.value() - min.value();
    double point = range * random.nextDouble();
    return point < rise
        ? min.value() + Math.sqrt(point * rise)
        : max.value() - Math.sqrt((range - point) * (range - rise));
  }
}
