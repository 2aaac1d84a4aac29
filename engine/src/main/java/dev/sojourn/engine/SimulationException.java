package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/** A model went wrong while it ran. The message starts with the simulated time. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long timeNanos;

  public SimulationException(long timeNanos, String problem) {
    this(timeNanos, problem, null);
  }

  public SimulationException(long timeNanos, String problem, @Nullable Throwable cause) {
    super("at " + Nanos.format(timeNanos) + ", " + problem, cause);
    this.timeNanos = timeNanos;
  }

  /** Returns the simulated time of the failure. */
  public long timeNanos() {
    return timeNanos;
  }
}
