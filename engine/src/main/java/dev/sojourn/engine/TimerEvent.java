package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A timer's event, which can be given a later key without leaving the event set. */
final class TimerEvent extends Event {
  /** Is null while it is cancelled, so that what waits to be swept keeps nothing else alive. */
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
