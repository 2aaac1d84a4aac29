package dev.sojourn.netmodel.link;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Family;
import java.util.function.DoubleSupplier;

/** How fast a link sends, as the bytes that it could have sent by each time. */
@Family(name = "bandwidth", plainKind = "constant")
public interface Bandwidth {
  /** What {@link #timeOf} gives for bytes that will never be sent. */
  long NEVER = Long.MAX_VALUE;

  /** Returns the mean, which is what queue disciplines are told. */
  BitRate mean();

  /** Returns how many bytes could have been sent before a time in nanoseconds, from any origin. */
  double bytesBefore(long nanos);

  /** Returns the first time by which so many bytes, from the same origin, could have been sent. */
  long timeOf(double bytes);

  /**
   * Returns whether its bytes come in lumps at instants, as Mahimahi's do. A packet then stays in
   * the queue until a lump comes, and cannot use one of the very instant at which it arrived.
   */
  default boolean comesInChances() {
    return false;
  }

  /**
   * Returns what one replication plays. The supplier gives a random number from 0 to below 1, which
   * is the same each time, and for both directions of the link.
   */
  default Bandwidth drawn(DoubleSupplier share) {
    return this;
  }
}
