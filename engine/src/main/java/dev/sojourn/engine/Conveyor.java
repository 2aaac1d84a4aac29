package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * The events that were scheduled with the commonest delay, as most hops are where links are alike.
 * They come in the order of their times, and so need no sorting.
 */
final class Conveyor {
  /** Odd, so that it is less likely to fall in step with a model's own cycle. */
  private static final int REFUSALS_PER_REVIEW = 251;

  private Event[] ring = new Event[16];
  private int head;
  private int tail;
  private long usualDelay = -1;
  private long lastTime = -1;
  private int lastPriority;
  private int refusals;
  private int tailAtReview;

  /** Returns false if the event must be kept elsewhere. */
  boolean takes(Event event, long delay) {
    if (delay != usualDelay || !followsLast(event)) {
      if (++refusals == REFUSALS_PER_REVIEW) {
        review(delay);
      }
      return false;
    }
    if (tail - head == ring.length) {
      grow();
    }
    lastTime = event.time;
    lastPriority = event.priority;
    ring[tail++ & (ring.length - 1)] = event;
    return true;
  }

  private boolean followsLast(Event event) {
    return event.time > lastTime || (event.time == lastTime && event.priority >= lastPriority);
  }

  /** Tries another delay if the present one has served less than a third of the events. */
  private void review(long refusedDelay) {
    if (tail - tailAtReview < REFUSALS_PER_REVIEW / 2) {
      usualDelay = refusedDelay;
    }
    refusals = 0;
    tailAtReview = tail;
  }

  @Nullable Event peek() {
    return head == tail ? null : ring[head & (ring.length - 1)];
  }

  /** Removes the event that {@link #peek} gave. */
  void remove() {
    head++;
  }

  private void grow() {
    Event[] larger = new Event[2 * ring.length];
    for (int place = head; place != tail; place++) {
      larger[place & (larger.length - 1)] = ring[place & (ring.length - 1)];
    }
    ring = larger;
  }
}
