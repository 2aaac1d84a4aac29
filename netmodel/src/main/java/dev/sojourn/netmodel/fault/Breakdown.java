package dev.sojourn.netmodel.fault;

import dev.sojourn.engine.RandomStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fault that takes links down for a while, and loses every packet that is on them at any moment
 * of that. At a node it is a crash.
 */
public interface Breakdown extends Fault {
  /** From one time until another, in nanoseconds. {@link Long#MAX_VALUE} is never. */
  record Period(long from, long until) {}

  /** Returns the period after another, or the first, if there is one. */
  Optional<Period> after(@Nullable Period previous, RandomStream random);

  /** Returns whether both directions of a link share one state. A node's links always do. */
  default boolean isShared() {
    return true;
  }

  @Override
  default Channel open(RandomStream random) {
    return Channel.UNAFFECTED;
  }
}
