package dev.sojourn.engine;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Something that is its own event, such as a packet that goes from hop to hop. Scheduling it with
 * {@link Simulation#schedule(Event, long, int)} allocates nothing, and it can be scheduled again
 * once it has begun to run. It cannot be cancelled; a {@link Timer} can. Errors name it by its
 * {@code toString}.
 */
public abstract class Event {
  /** Not in the event set. */
  static final byte OUT = 0;

  /** In the set, and will run at its time. */
  static final byte DUE = 1;

  /**
   * In the set, but its timer was restarted for later. When it comes first, it is put back under
   * the new time.
   */
  static final byte POSTPONED = 2;

  /** In the set, but cancelled. When it comes first, it is discarded. */
  static final byte CANCELLED = 3;

  static final Comparator<Event> ORDER =
      (one, other) -> one.isBefore(other) ? -1 : other.isBefore(one) ? 1 : 0;

  // The sort key, which must not change while the event is in the set.
  long time;
  int priority;
  long sequence;

  byte state;
  @Nullable Event nextInQueue;

  /** Makes an event that is not yet scheduled. */
  protected Event() {}

  /** Runs when its time comes. */
  protected abstract void happen();

  final boolean isBefore(Event other) {
    if (time != other.time) {
      return time < other.time;
    }
    return priority != other.priority ? priority < other.priority : sequence < other.sequence;
  }
}
