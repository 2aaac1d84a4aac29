package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * A FIFO queue for the events that were scheduled with the most common delay, as most hops are when
 * links are alike. Events with equal delays arrive already in time order, so they need no sorting.
 */
final class ConstantDelayQueue {
  // These are primes, so that reviews are unlikely to fall in step with a periodic model.
  private static final int REFUSALS_PER_REVIEW = 251;
  private static final int REVIEWS_PER_TRY = 17;

  private static final long NONE = -1;

  private @Nullable Event first;
  private @Nullable Event last;
  private long usualDelay = NONE;
  private int taken;
  private int refusals;
  private int failedReviews;

  /**
   * Appends the event if it has the usual delay and keeps the queue in order. Otherwise returns
   * false, and the caller must store it.
   */
  boolean takes(Event event, long delay) {
    if (delay != usualDelay || (last != null && event.isBefore(last))) {
      if (++refusals == REFUSALS_PER_REVIEW) {
        review(delay);
      }
      return false;
    }
    if (last == null) {
      first = event;
    } else {
      last.nextInQueue = event;
    }
    last = event;
    taken++;
    return true;
  }

  /**
   * Drops the current delay if fewer than a third of recent events had it, since the queue then
   * only causes branch mispredictions. A new delay is tried at every 17th such review.
   */
  private void review(long refusedDelay) {
    if (taken < REFUSALS_PER_REVIEW / 2) {
      usualDelay = failedReviews++ % REVIEWS_PER_TRY == 0 ? refusedDelay : NONE;
    }
    refusals = 0;
    taken = 0;
  }

  @Nullable Event peek() {
    return first;
  }

  /** Removes the event that {@link #peek} gave. */
  void remove(Event event) {
    first = event.nextInQueue;
    event.nextInQueue = null;
    if (first == null) {
      last = null;
    }
  }
}
