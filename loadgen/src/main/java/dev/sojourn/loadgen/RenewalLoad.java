package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Exponential;
import java.util.OptionalDouble;

/** Messages at independent gaps of any distribution, the one before the first message included. */
@Kind(name = "renewal", summary = "Messages at independent gaps of any distribution.")
public record RenewalLoad(
    @Setting(value = "The time before each message.", positive = true) Distribution<Time> gap,
    @Setting("How big a message is.") Distribution<Size> size)
    implements Load, Validated {
  @Override
  public void validate(Findings findings) {
    MessageSizes.check(size, findings.at("size"));
  }

  @Override
  public OptionalDouble meanBytes() {
    return OptionalDouble.of(size.expectation());
  }

  @Override
  public Memory memory() {
    return gap instanceof Exponential<Time> ? Memory.NONE : Memory.SINCE_LAST_MESSAGE;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    RandomStream random = context.random("gaps");
    Gaps.drawn(() -> 1e9 * gap.draw(random)).drive(context, size);
  }
}
