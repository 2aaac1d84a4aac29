package dev.sojourn.loadgen;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import java.util.Optional;
import java.util.OptionalDouble;

/** Messages at exponential gaps, the one before the first message included. */
@Kind(name = "poisson", summary = "Messages at independent exponential gaps.")
public record PoissonLoad(
    @Setting("How many bits, or messages, a second on average.") Rate rate,
    @Setting("How big a message is.") Distribution<Size> size)
    implements Load, Validated {
  /** Returns one whose messages all have the same size. */
  public static PoissonLoad of(Rate rate, Size size) {
    return new PoissonLoad(rate, Distribution.constant(size));
  }

  @Override
  public void validate(Findings findings) {
    MessageSizes.check(size, findings.at("size"));
  }

  @Override
  public OptionalDouble meanBytes() {
    return OptionalDouble.of(size.expectation());
  }

  @Override
  public Optional<Load> scaled(double factor) {
    return Optional.of(new PoissonLoad(Rates.times(rate, factor), size));
  }

  @Override
  public Memory memory() {
    return Memory.NONE;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    Gaps.exponential(rate, size, context.random("gaps")).drive(context, size);
  }
}
