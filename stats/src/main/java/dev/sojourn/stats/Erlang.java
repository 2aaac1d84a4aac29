package dev.sojourn.stats;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** The sum of equal exponential stages. */
@Kind(name = "erlang", summary = "The sum of equal exponential stages.")
public record Erlang<Q extends Quantity>(
    @Setting(value = "The mean of the sum.", positive = true) Q mean,
    @Setting(value = "How many stages.", min = 1) int stages)
    implements Distribution<Q> {
  private static final int MOST_STAGES_SUMMED = 16;

  @Override
  public double expectation() {
    return mean.value();
  }

  @Override
  public double variance() {
    return mean.value() * mean.value() / stages;
  }

  @Override
  public double draw(RandomGenerator random) {
    if (stages > MOST_STAGES_SUMMED) {
      return AhrensDieterMarsagliaTsangGammaSampler.of(
              random::nextLong, stages, mean.value() / stages)
          .sample();
    }
    double sum = 0;
    for (int i = 0; i < stages; i++) {
      sum += random.nextExponential();
    }
    return mean.value() * sum / stages;
  }
}
