package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A timer's event, which can be postponed without being removed from the event set. */
final class TimerEvent extends Event {
  /**
   * Null while cancelled, so that an event waiting to be discarded does not keep its timer in
   * memory.
   */
  @Nullable Timer timer;

  long postponedSequence;

  TimerEvent(int priority) {
    this.priority = priority;
  }

  long deadline() {
    return requireNonNull(timer).deadline();
  }

  @Override
  protected void happen() {
    requireNonNull(timer).expire();
  }

  @Override
  public String toString() {
    return String.valueOf(timer);
  }
}
