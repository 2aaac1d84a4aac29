package dev.sojourn.experiment.results;

import dev.sojourn.experiment.source.FailureText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A replication failed. The message says which, when, where and, if a user's code threw, on what
 * line.
 */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int point;
  private final int replication;
  private transient @Nullable List<RunFailedException> all;
  private transient @Nullable Results results;

  /** Takes the point's and the replication's numbers, from 1. */
  public RunFailedException(
      int point, Map<String, Object> parameters, long seed, int replication, Throwable cause) {
    super(
        "replication "
            + replication
            + " of seed "
            + seed
            + (parameters.isEmpty() ? "" : " with " + parameters)
            + " failed: "
            + FailureText.describe(cause),
        cause);
    this.point = point;
    this.replication = replication;
  }

  /**
   * Returns the first of a run's failures, which from now on knows of the rest and of what
   * succeeded.
   */
  public static RunFailedException firstOf(
      List<RunFailedException> failures, @Nullable Results others) {
    RunFailedException first = failures.get(0);
    first.all = List.copyOf(failures);
    first.results = others;
    return first;
  }

  /** Returns every failure of its run, this one first. */
  public List<RunFailedException> all() {
    return all != null ? all : List.of(this);
  }

  /** Returns what the other replications gave. A point in which none succeeded is left out. */
  public Optional<Results> results() {
    return Optional.ofNullable(results);
  }

  /** Returns the number, from 1, of the sweep's point. */
  public int point() {
    return point;
  }

  /** Returns the number, from 1, of the replication. */
  public int replication() {
    return replication;
  }
}
