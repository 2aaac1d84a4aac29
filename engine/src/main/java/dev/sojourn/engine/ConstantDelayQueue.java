package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * The events that were scheduled with the commonest delay, as most hops are where links are alike.
 * They come in the order of their times, and so need no sorting.
 */
final class ConstantDelayQueue {
  // Primes, which are less likely to fall in step with a model's own cycle.
  private static final int REFUSALS_PER_REVIEW = 251;
  private static final int REVIEWS_PER_TRY = 17;

  private static final long NONE = -1;

  private @Nullable Event first;
  private @Nullable Event last;
  private long usualDelay = NONE;
  private int taken;
  private int refusals;
  private int failedReviews;

  /** Returns false if the event must be kept elsewhere. */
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
      last.nextConveyed = event;
    }
    last = event;
    taken++;
    return true;
  }

  /**
   * Gives up a delay that has served less than a third of the events. Such a one only misleads the
   * processor's guesses, so another is tried just now and then.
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
    first = event.nextConveyed;
    event.nextConveyed = null;
    if (first == null) {
      last = null;
    }
  }
}
