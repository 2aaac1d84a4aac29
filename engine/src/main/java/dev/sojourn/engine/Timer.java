package dev.sojourn.engine;

/**
 * An action that runs when its time comes. A timer has at most one time, and can be started again
 * and again. Starting it again for a later time only notes the new deadline, so doing that on every
 * packet is cheap.
 */
public final class Timer {
  private final Simulation simulation;
  private final EventSet events;
  private final Object name;
  private final Runnable action;
  private TimerEvent event;

  /** Is Long.MAX_VALUE while the timer is not running, so that no time is later. */
  private long deadline = Long.MAX_VALUE;

  Timer(Simulation simulation, EventSet events, Object name, int priority, Runnable action) {
    this.name = name;
    this.action = action;
    this.simulation = simulation;
    this.events = events;
    this.event = new TimerEvent(priority);
  }

  /**
   * Sets the timer to a delay from now, replacing any time it had.
   *
   * @throws SimulationException if the delay is negative or overflows the clock
   */
  public void start(long delayNanos) {
    startAt(simulation.after(delayNanos, this));
  }

  /**
   * Sets the timer to a time, replacing any time it had. Among events of that time and priority, it
   * runs after those already scheduled.
   *
   * @throws SimulationException if the time is in the past
   */
  public void startAt(long timeNanos) {
    simulation.admit(timeNanos, this);
    if (event.state == Event.POSTPONED && timeNanos >= event.time) {
      events.postpone(event);
    } else {
      place(timeNanos);
    }
    deadline = timeNanos;
  }

  private void place(long timeNanos) {
    if (event.state == Event.OUT) {
      events.add(event, timeNanos);
    } else if (timeNanos >= event.time) {
      events.postpone(event);
    } else {
      cancel();
      event = new TimerEvent(event.priority);
      events.add(event, timeNanos);
    }
    event.timer = this;
  }

  void expire() {
    deadline = Long.MAX_VALUE;
    action.run();
  }

  /**
   * Runs the action at once, with the clock set forward to the deadline until it returns. As with
   * {@link Simulation#runAhead}, this is only correct if no pending event before that time affects
   * it or is affected by it.
   *
   * @throws IllegalStateException if the timer is not running
   */
  public void runAhead() {
    long time = deadline();
    cancel();
    simulation.runAhead(this, time);
  }

  /** Stops the timer; does nothing if it is not running. */
  public void cancel() {
    if (isRunning()) {
      deadline = Long.MAX_VALUE;
      event.timer = null;
      events.cancel(event);
    }
  }

  /** Returns whether the timer has a time to come. It has none while its own action runs. */
  public boolean isRunning() {
    return event.state == Event.DUE || event.state == Event.POSTPONED;
  }

  /**
   * Returns the time at which the action will run.
   *
   * @throws IllegalStateException if the timer is not running
   */
  public long deadline() {
    if (!isRunning()) {
      throw new IllegalStateException("the timer '" + this + "' is not running");
    }
    return deadline;
  }

  /** Returns whether the timer is running, with a deadline before this time. */
  public boolean isDueBefore(long timeNanos) {
    return deadline < timeNanos;
  }

  /** Returns its name. */
  @Override
  public String toString() {
    return name.toString();
  }
}
