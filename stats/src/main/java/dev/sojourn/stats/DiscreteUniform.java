package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The two ends and every step between them are equally likely. */
@Kind(
    name = "discrete-uniform",
    summary = "The two ends and every step between are equally likely.")
public record DiscreteUniform<Q extends Quantity>(
    @Setting("The least value.") Q min,
    @Setting("The greatest value.") Q max,
    @Setting(value = Lattice.STEP, positive = true) @Nullable Q step)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    new Uniform<>(min, max).validate(findings);
    if (Lattice.check(max, step, findings) && Math.abs(steps() - Math.rint(steps())) > 1e-6) {
      findings.at("max").error(max + " is not a whole number of steps from " + min);
    }
  }

  private double steps() {
    return (max.value() - min.value()) / Lattice.step(step);
  }

  @Override
  public double expectation() {
    return (min.value() + max.value()) / 2;
  }

  @Override
  public double variance() {
    double range = max.value() - min.value();
    return range * (range + 2 * Lattice.step(step)) / 12;
  }

  @Override
  public double draw(RandomGenerator random) {
    return min.value() + Lattice.step(step) * (double) random.nextLong(Math.round(steps()) + 1);
  }
}
