package dev.sojourn.netmodel.fault;

import dev.sojourn.engine.RandomStream;
import java.util.List;

/**
 * A fault that takes a link down for a while. A packet that is on the link at any moment of that is
 * lost.
 */
public interface Breakdown extends Fault {
  /** From one time until another, in nanoseconds. {@link Long#MAX_VALUE} is never. */
  record Period(long from, long until) {}

  /** Returns when the link is down, in order. */
  List<Period> periods();

  @Override
  default Channel open(RandomStream random) {
    return packet -> {};
  }
}
