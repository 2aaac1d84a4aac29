package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.support.PortableMath;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/** The bell curve. No time or size is negative, so a draw below zero is made again. */
@Kind(name = "normal", summary = "The bell curve, drawn again if below zero.")
public record Normal<Q extends Quantity>(
    @Setting("The mean before the cut at zero.") Q mean,
    @Setting(value = "The standard deviation before the cut.", positive = true) Q sd)
    implements Distribution<Q>, Validated {
  private static final double DEVIATIONS_WITHOUT_EFFECT = 9;

  @Override
  public void validate(Findings findings) {
    if (expectation() > 1.001 * mean.value()) {
      findings.warning(
          "assumed",
          "a normal distribution is cut at zero, which raises its mean of "
              + mean
              + " by "
              + Decimals.format((expectation() - mean.value()) / sd.value(), 3)
              + " of its sd of "
              + sd);
    }
  }

  @Override
  public double expectation() {
    return mean.value() > DEVIATIONS_WITHOUT_EFFECT * sd.value()
        ? mean.value()
        : PortableMath.rounded(cut().getMean());
  }

  private TruncatedNormalDistribution cut() {
    return TruncatedNormalDistribution.of(mean.value(), sd.value(), 0, Double.POSITIVE_INFINITY);
  }

  @Override
  public double variance() {
    return mean.value() > DEVIATIONS_WITHOUT_EFFECT * sd.value()
        ? sd.value() * sd.value()
        : PortableMath.rounded(cut().getVariance());
  }

  @Override
  public double draw(RandomGenerator random) {
    double value;
    do {
      value = mean.value() + sd.value() * random.nextGaussian();
    } while (value < 0);
    return value;
  }
}
