package dev.sojourn.netmodel.runtime.agent;

import dev.sojourn.engine.Timer;
import java.util.Arrays;

/** The timers of one agent or link. */
public final class TimerSet {
  private static final Timer[] NONE = {};

  private Timer[] timers = NONE;
  private int count;

  public Timer add(Timer timer) {
    if (count == timers.length) {
      timers = Arrays.copyOf(timers, 2 * count + 2);
    }
    timers[count++] = timer;
    return timer;
  }

  /** Cancels them all, and forgets them. */
  public void clear() {
    Arrays.stream(timers, 0, count).forEach(Timer::cancel);
    timers = NONE;
    count = 0;
  }

  public boolean hasRunning() {
    return Arrays.stream(timers, 0, count).anyMatch(Timer::isRunning);
  }

  public boolean hasDueBefore(long time) {
    for (int i = 0; i < count; i++) {
      if (timers[i].isDueBefore(time)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Runs the first one that is due, ahead of the clock. Returns false and does nothing if two are
   * first, since only the event set knows their order.
   */
  public boolean runFirstAhead() {
    Timer first = null;
    long deadline = Long.MAX_VALUE - 1;
    for (int i = 0; i < count; i++) {
      if (timers[i].isDueBefore(deadline + 1)) {
        first = timers[i].isDueBefore(deadline) ? timers[i] : null;
        deadline = timers[i].deadline();
      }
    }
    if (first != null) {
      first.runAhead();
    }
    return first != null;
  }
}
