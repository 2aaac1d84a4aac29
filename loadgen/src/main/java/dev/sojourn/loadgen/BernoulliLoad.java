package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.OptionalDouble;

/**
 * At the beginning of each slot, a message by chance. The first slot begins at the flow's start.
 */
@Kind(name = "bernoulli", summary = "At the beginning of each slot, a message by chance.")
public record BernoulliLoad(
    @Setting(value = "The length of a slot.", positive = true) Time slot,
    @Setting("The chance of a message in a slot.") Probability probability,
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
    return Memory.SINCE_LAST_MESSAGE;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    BernoulliTrials slots = new BernoulliTrials(probability.value());
    RandomStream random = context.random("gaps");
    Gaps.slotted(slot, () -> slots.untilSuccess(random)).drive(context, size);
  }
}
