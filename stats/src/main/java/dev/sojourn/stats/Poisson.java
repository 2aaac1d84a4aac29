package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.jspecify.annotations.Nullable;

/** A Poisson count of steps. The gaps of Poisson arrivals are not this, but {@link Exponential}. */
@Kind(name = "poisson", summary = "A Poisson count of steps.")
public record Poisson<Q extends Quantity>(
    @Setting(value = "The mean.", positive = true) Q mean,
    @Setting(value = Lattice.STEP, positive = true) @Nullable Q step)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    if (step == null && mean instanceof Time) {
      findings
          .at("step")
          .error(
              "is missing; this counts whole steps, and the gaps of Poisson arrivals are"
                  + " 'exponential'");
    } else {
      Lattice.check(mean, step, findings);
    }
  }

  @Override
  public double expectation() {
    return mean.value();
  }

  @Override
  public double variance() {
    return mean.value() * Lattice.step(step);
  }

  @Override
  public double draw(RandomGenerator random) {
    return Lattice.step(step)
        * PoissonSampler.of(random::nextLong, mean.value() / Lattice.step(step)).sample();
  }
}
