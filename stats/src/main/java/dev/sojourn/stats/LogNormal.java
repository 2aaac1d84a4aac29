package dev.sojourn.stats;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A value whose logarithm is normal. Give its own mean and sd, or its median and sigma. */
@Kind(name = "log-normal", summary = "A value whose logarithm is normal.")
public record LogNormal<Q extends Quantity>(
    @Setting(value = "The mean of the value itself.", positive = true) @Nullable Q mean,
    @Setting("With mean: the standard deviation of the value itself.") @Nullable Q sd,
    @Setting(value = "Instead of mean and sd: the median.", positive = true) @Nullable Q median,
    @Setting(
            value = "With median: the standard deviation of the natural logarithm.",
            min = 0,
            max = 20)
        @Nullable Double sigma)
    implements Distribution<Q>, Validated {
  @Override
  public void validate(Findings findings) {
    boolean isByMean = mean != null && sd != null && median == null && sigma == null;
    if (!isByMean && !(mean == null && sd == null && median != null && sigma != null)) {
      findings.error("give either mean and sd, or median and sigma");
    }
  }

  @Override
  public double expectation() {
    return mean != null
        ? mean.value()
        : requireNonNull(median).value() * StrictMath.exp(logVariance() / 2);
  }

  @Override
  public double variance() {
    return expectation() * expectation() * StrictMath.expm1(logVariance());
  }

  @Override
  public double draw(RandomGenerator random) {
    double variance = logVariance();
    double deviation = Math.sqrt(variance) * random.nextGaussian();
    return median != null
        ? median.value() * StrictMath.exp(deviation)
        : requireNonNull(mean).value() * StrictMath.exp(deviation - variance / 2);
  }

  private double logVariance() {
    if (sigma != null) {
      return sigma * sigma;
    }
    double spread = requireNonNull(sd).value() / requireNonNull(mean).value();
    return StrictMath.log1p(spread * spread);
  }
}
