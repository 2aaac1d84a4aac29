package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.stats.support.PortableMath;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Gamma;

/** The chance of exceeding x is exp(−(x / scale)<sup>shape</sup>). */
@Kind(name = "weibull", summary = "A lifetime whose hazard rises or falls as a power.")
public record Weibull<Q extends Quantity>(
    @Setting(value = "Below 1 the tail is long, and 1 is exponential.", min = 0.02) double shape,
    @Setting(value = "The value that 63.2% of draws are below.", positive = true) Q scale)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return moment(1);
  }

  private double moment(int power) {
    return StrictMath.pow(scale.value(), power)
        * PortableMath.rounded(Gamma.value(1 + power / shape));
  }

  @Override
  public double variance() {
    return moment(2) - moment(1) * moment(1);
  }

  @Override
  public double draw(RandomGenerator random) {
    return scale.value() * StrictMath.pow(random.nextExponential(), 1 / shape);
  }
}
