package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.random.RandomGenerator;

/** A step for each success among independent trials. */
@Kind(name = "binomial", summary = "A step for each success among independent trials.")
public record Binomial<Q extends Quantity>(
    @Setting(value = "How many trials.", min = 1, max = Lattice.MOST_STEPS) long trials,
    @Setting("The chance of each success.") Probability probability,
    @Setting(value = "What a success adds.", positive = true) Q step)
    implements Distribution<Q> {
  @Override
  public double expectation() {
    return (double) trials * probability.value() * step.value();
  }

  @Override
  public double variance() {
    return expectation() * (1 - probability.value()) * step.value();
  }

  @Override
  public double draw(RandomGenerator random) {
    return step.value()
        * (double) new BernoulliTrials(probability.value()).successes(trials, random);
  }
}
