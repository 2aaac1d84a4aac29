package dev.sojourn.loadgen;

/** Times a load's own kind of task, such as a request. Those begun in the warm-up do not count. */
public interface Stopwatch {
  /** Notes that a task begins now, and returns the time. */
  long begin();

  /** Notes that the task that began at a time has succeeded now. */
  void end(long beganAt);

  /** Does the same, and takes the least nanoseconds that the task needs, for its slowdown. */
  default void end(long beganAt, double leastNanos) {
    end(beganAt);
  }
}
