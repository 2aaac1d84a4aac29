package dev.sojourn.experiment.run;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.RunFailedException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan, and which of its replications to run.
 *
 * @param point its place in the sweep, from 0
 * @param only the index, from 0, of the one replication to run; or null for all
 * @param audience who watches the first one
 */
public record Assignment(Plan plan, int point, @Nullable Integer only, Audience audience) {
  /** Builds the first replication's model without running it. */
  public void build() {
    attempt(firstReplication(), horizon(), false, null, replication -> replication);
  }

  boolean isWhole() {
    return only == null;
  }

  int firstReplication() {
    return only == null ? 0 : only;
  }

  /** Returns how many replications, or null for the default. */
  @Nullable Integer replications() {
    return only == null ? plan.run().replications() : Integer.valueOf(1);
  }

  /** Returns the horizon that the scenario states. */
  Horizon horizon() {
    return new Horizon(plan.run().warmup().nanos(), plan.run().duration().nanos());
  }

  /** Builds a replication, and does something with it. */
  <T> T attempt(
      int index,
      Horizon horizon,
      boolean isWatched,
      Recorder.@Nullable Share share,
      Function<Replication, T> work) {
    try (Replication replication =
        new Replication(plan, index, horizon, isWatched ? audience : Audience.NONE, share)) {
      return work.apply(replication);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw new RunFailedException(point + 1, plan.parameters(), plan.seed(), index + 1, thrown);
    }
  }
}
