package dev.sojourn.engine;

/** A timer's event, which can be given a later key without leaving the event set. */
final class Alarm extends Event {
  private final String name;
  private final Runnable action;
  long postponedTime;
  long postponedSequence;

  Alarm(String name, int priority, Runnable action) {
    this.name = name;
    this.priority = priority;
    this.action = action;
  }

  Alarm copy() {
    return new Alarm(name, priority, action);
  }

  @Override
  protected void happen() {
    action.run();
  }

  @Override
  public String toString() {
    return name;
  }
}
