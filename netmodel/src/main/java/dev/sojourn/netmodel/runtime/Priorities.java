package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.layout.Direction;

/**
 * The order of a network's events within one nanosecond: links fail or are repaired, links finish
 * sending, packets that a fault delayed arrive, others arrive link by link, shared media and nodes
 * release what they held, and last come the timers of loads and protocols. Ranking arrivals by
 * link, not by when they were scheduled, is what makes both kinds of link agree on ties.
 */
final class Priorities {
  static final int OUTAGE = Integer.MIN_VALUE;
  static final int SENDING_ENDS = Integer.MIN_VALUE + 1;
  static final int DELAY_ENDS = Integer.MIN_VALUE + 2;
  static final int MEDIUM = -2;
  static final int PROCESSING_ENDS = -1;

  private Priorities() {}

  static int arrivalOn(Direction direction) {
    return DELAY_ENDS + 1 + direction.index();
  }
}
