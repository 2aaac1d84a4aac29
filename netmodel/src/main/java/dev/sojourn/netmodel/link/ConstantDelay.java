package dev.sojourn.netmodel.link;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;

/** A delay that does not vary. */
@Kind(name = "constant", summary = "Always the same time.")
public record ConstantDelay(@Setting("The time.") Time value) implements Delay {
  @Override
  public Time mean() {
    return value;
  }

  @Override
  public long nanosAt(long nanos) {
    return value.nanos();
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
