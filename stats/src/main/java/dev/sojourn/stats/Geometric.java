package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A step for each trial up to and including the first success, or only for the failures. */
@Kind(name = "geometric", summary = "A step for each trial up to the first success.")
public record Geometric<Q extends Quantity>(
    @Setting(value = "The mean.", positive = true) Q mean,
    @Setting(value = Lattice.STEP, positive = true) @Nullable Q step,
    @Setting(value = "Whether it counts from 0, and so only the failures.", byDefault = "false")
        boolean fromZero)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    if (Lattice.check(mean, step, findings) && meanTrials() < 1) {
      findings
          .at("mean")
          .error(mean + " is below one step, the least value; set 'from_zero: true' to allow 0");
    }
  }

  private double meanTrials() {
    return mean.value() / Lattice.step(step) + (fromZero ? 1 : 0);
  }

  @Override
  public double expectation() {
    return mean.value();
  }

  @Override
  public double variance() {
    return Lattice.step(step) * Lattice.step(step) * meanTrials() * (meanTrials() - 1);
  }

  @Override
  public double draw(RandomGenerator random) {
    return Lattice.step(step)
        * (double)
            (new BernoulliTrials(1 / meanTrials()).untilSuccess(random) - (fromZero ? 1 : 0));
  }
}
