package dev.sojourn.experiment.results;

import java.util.Map;

/** A replication failed. The message says which, and the cause is what it threw. */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the replication's index, from 0. */
  public RunFailedException(
      Map<String, Object> parameters, long seed, int replication, RuntimeException cause) {
    super(
        "replication "
            + (replication + 1)
            + " of seed "
            + seed
            + (parameters.isEmpty() ? "" : " with " + parameters)
            + " failed: "
            + (cause.getMessage() != null ? cause.getMessage() : cause),
        cause);
  }
}
