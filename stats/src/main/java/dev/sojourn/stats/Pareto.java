package dev.sojourn.stats;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A heavy tail: the chance of exceeding x is (min / x) to the power of the shape. */
@Kind(name = "pareto", summary = "A heavy tail that falls as a power.")
public record Pareto<Q extends Quantity>(
    @Setting(value = "The power; up to 2 the variance is infinite.", positive = true) double shape,
    @Setting(value = "The least value.", positive = true) @Nullable Q min,
    @Setting(value = "Instead of min: the mean.", positive = true) @Nullable Q mean,
    @Setting(value = "With min: a greatest value, which makes it bounded.", positive = true)
        @Nullable Q max)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    if ((min == null) == (mean == null) || (mean != null && max != null)) {
      findings.error("give either min, perhaps with max, or mean");
    } else if (max != null && max.value() <= least()) {
      findings.at("max").error(max + " is not above the min of " + min);
    } else if (max == null && shape <= 1) {
      findings.at("shape").error("up to 1 the mean is infinite; raise it, or give min and max");
    } else if (max == null && shape <= 2) {
      findings.warning(
          "heavy-tail",
          "a Pareto shape of "
              + Decimals.format(shape, 6)
              + " has infinite variance, so means settle slowly and their intervals are too narrow;"
              + " a 'max' bounds it");
    }
  }

  private double least() {
    return min != null ? min.value() : requireNonNull(mean).value() * (shape - 1) / shape;
  }

  @Override
  public double expectation() {
    return mean != null ? mean.value() : moment(1);
  }

  private double moment(int power) {
    double logRange =
        max == null ? Double.POSITIVE_INFINITY : StrictMath.log(max.value() / least());
    double integral =
        shape == power ? logRange : StrictMath.expm1((power - shape) * logRange) / (power - shape);
    return StrictMath.pow(least(), power) * shape * integral / -StrictMath.expm1(-shape * logRange);
  }

  @Override
  public double variance() {
    return max == null && shape <= 2 ? Double.POSITIVE_INFINITY : moment(2) - moment(1) * moment(1);
  }

  @Override
  public double draw(RandomGenerator random) {
    double kept = max == null ? 1 : 1 - StrictMath.pow(least() / max.value(), shape);
    return least() * StrictMath.pow(1 - kept * random.nextDouble(), -1 / shape);
  }
}
