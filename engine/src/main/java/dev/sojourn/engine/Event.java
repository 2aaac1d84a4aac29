package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/** A timer's place in the event set. Its key does not change while it is in the set. */
final class Event implements Comparable<Event> {
  /** Not in the set. */
  static final byte OUT = 0;

  /** In the set, and runs at its key. */
  static final byte DUE = 1;

  /** In the set, and goes back in under its postponed key when it reaches the front. */
  static final byte POSTPONED = 2;

  /** In the set, and is thrown away when it reaches the front. */
  static final byte CANCELLED = 3;

  final String name;
  final int priority;
  final Runnable action;
  long time;
  long sequence;
  long postponedTime;
  long postponedSequence;
  byte state;

  /** The next in the same slot of the wheel. */
  @Nullable Event next;

  Event(String name, int priority, Runnable action) {
    this.name = name;
    this.priority = priority;
    this.action = action;
  }

  boolean isBefore(Event other) {
    if (time != other.time) {
      return time < other.time;
    }
    return priority != other.priority ? priority < other.priority : sequence < other.sequence;
  }

  @Override
  public int compareTo(Event other) {
    return isBefore(other) ? -1 : other.isBefore(this) ? 1 : 0;
  }
}
