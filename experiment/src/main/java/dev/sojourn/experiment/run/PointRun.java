package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.PointResult;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of one point while its replications run. If the scenario does not say how many, the
 * first runs alone until it draws a random number; if it never does, it is the only one.
 */
final class PointRun {
  private static final int USUAL_REPLICATIONS = 10;

  final int index;
  final Assignment assignment;
  final Plan plan;
  private final Map<Integer, Observations> early = new HashMap<>();
  private @Nullable PointTally tally;
  private @Nullable PointResult result;
  private boolean isCountKnown;
  private int planned;
  private int started;

  PointRun(int index, Assignment assignment) {
    this.index = index;
    this.assignment = assignment;
    this.plan = assignment.plan();
    Integer replications = assignment.replications();
    isCountKnown = replications != null;
    planned = replications != null ? replications : 1;
  }

  boolean hasWork() {
    return started < planned;
  }

  /** Returns where the next replication stands among those of all points. */
  long nextPlace() {
    return (long) index << Integer.SIZE | started;
  }

  int startNext() {
    return started++;
  }

  /** Returns whether this made more replications due. */
  boolean noteRandomness() {
    if (isCountKnown) {
      return false;
    }
    isCountKnown = true;
    planned = USUAL_REPLICATIONS;
    return true;
  }

  int expectedReplications() {
    return isCountKnown ? planned : USUAL_REPLICATIONS;
  }

  /** Returns the simulated seconds that the point is expected to take in all. */
  double expectedSeconds() {
    return expectedReplications() * plan.run().duration().value();
  }

  /** Folds in the order of indexes, so that rounding does not depend on which thread was faster. */
  void finish(int replication, Observations observations) {
    isCountKnown = true;
    early.put(replication, observations);
    PointTally sum = tally != null ? tally : new PointTally(plan);
    for (Observations next; (next = early.remove(sum.replications())) != null; ) {
      sum.add(next);
    }
    boolean isComplete = sum.replications() == planned;
    result = isComplete ? sum.result() : null;
    tally = isComplete ? null : sum;
  }

  PointResult result() {
    return requireNonNull(result);
  }
}
