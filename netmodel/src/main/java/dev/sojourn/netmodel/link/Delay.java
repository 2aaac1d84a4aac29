package dev.sojourn.netmodel.link;

import dev.sojourn.settings.Family;
import dev.sojourn.settings.Time;

/** How long a bit takes to cross a link. However it varies, packets arrive in the order sent. */
@Family(name = "delay", plainKind = "constant")
public interface Delay {
  /** Returns the mean, which is what routing goes by. */
  Time mean();

  /** Returns the delay of a packet whose last bit is sent at a time, both in nanoseconds. */
  long nanosAt(long nanos);
}
