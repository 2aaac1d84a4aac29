package dev.sojourn.loadgen;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import java.util.OptionalDouble;

/** Always has a message, which it makes at the moment that the protocol takes it. */
@Kind(name = "saturate", summary = "A message whenever the protocol is ready for one.")
public record SaturateLoad(@Setting("How big a message is.") Distribution<Size> size)
    implements Load, Validated {
  /** Returns one whose messages all have the same size. */
  public static SaturateLoad of(Size size) {
    return new SaturateLoad(Distribution.constant(size));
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
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    context.saturate(new MessageSizes(size, context)::next);
  }
}
