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

/** Messages at a constant rate, the first at the flow's start. */
@Kind(name = "cbr", summary = "Messages at a constant rate, the first at the start.")
public record CbrLoad(
    @Setting("How many bits, or messages, a second.") Rate rate,
    @Setting("How big a message is.") Distribution<Size> size)
    implements Load, Validated {
  /** Returns one whose messages all have the same size. */
  public static CbrLoad of(Rate rate, Size size) {
    return new CbrLoad(rate, Distribution.constant(size));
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
    return Optional.of(new CbrLoad(Rates.times(rate, factor), size));
  }

  @Override
  public Memory memory() {
    return Memory.SINCE_LAST_MESSAGE;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    Gaps.even(rate).drive(context, size);
  }
}
