package dev.sojourn.netmodel.link;

import dev.sojourn.settings.Family;
import dev.sojourn.settings.Time;
import java.util.function.DoubleSupplier;

/** How long a bit takes to cross a link. However it varies, packets arrive in the order sent. */
@Family(name = "delay", plainKind = "constant")
public interface Delay {
  /** Returns the mean, which is what routing goes by. */
  Time mean();

  /** Returns the delay of a packet whose last bit is sent at a time, both in nanoseconds. */
  long nanosAt(long nanos);

  /**
   * Returns what one replication plays. The supplier gives a random number from 0 to below 1, which
   * is the same each time, and for both directions of the link.
   */
  default Delay drawn(DoubleSupplier share) {
    return this;
  }
}
