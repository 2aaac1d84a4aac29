package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/** A model went wrong while it ran. The message starts with the simulated time. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long timeNanos;

  /** Takes the simulated time, which goes in front of the message. */
  public SimulationException(long timeNanos, String problem) {
    this(timeNanos, problem, null);
  }

  /** Takes the simulated time, which goes in front of the message, and what was thrown. */
  public SimulationException(long timeNanos, String problem, @Nullable Throwable cause) {
    super("at " + Nanos.format(timeNanos) + ", " + problem, cause);
    this.timeNanos = timeNanos;
  }

  /**
   * Wraps what was thrown in a failure that names the part which threw it. One event may pass
   * through several parts, so a failure that already names one is returned unchanged.
   */
  public static SimulationException blaming(
      Object culprit, RuntimeException thrown, long timeNanos) {
    return blaming(culprit, (Throwable) thrown, timeNanos);
  }

  /** Does the same for an error, such as a stack overflow. */
  public static SimulationException blaming(Object culprit, Throwable thrown, long timeNanos) {
    if (thrown instanceof SimulationException placed) {
      return placed;
    }
    String cause = thrown.getMessage() != null ? thrown.getMessage() : thrown.toString();
    return new SimulationException(timeNanos, culprit + " failed: " + cause, thrown);
  }

  /** Returns the simulated time of the failure. */
  public long timeNanos() {
    return timeNanos;
  }
}
