package dev.sojourn.experiment.run;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.netmodel.runtime.EventLog;
import dev.sojourn.settings.Time;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan, and which of its replications to run.
 *
 * @param point its place in the sweep, from 0
 * @param firstReplication the index, from 0, of the first to run
 * @param replications how many, or null for the default
 * @param log where the first one's events go, if anywhere
 */
public record Assignment(
    Plan plan,
    int point,
    int firstReplication,
    @Nullable Integer replications,
    @Nullable Consumer<LogEntry> log) {
  /** Builds the first replication's model without running it. */
  public void build() {
    attempt(0, replication -> replication);
  }

  /** Builds a replication, counted from the first, and does something with it. */
  <T> T attempt(int offset, Function<Replication, T> work) {
    int index = firstReplication + offset;
    try (Replication replication = new Replication(plan, index, offset == 0 ? eventLog() : null)) {
      return work.apply(replication);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw new RunFailedException(point + 1, plan.parameters(), plan.seed(), index + 1, thrown);
    }
  }

  private @Nullable EventLog eventLog() {
    Consumer<LogEntry> reader = log;
    return reader == null
        ? null
        : (time, node, subject, input, from, to, outputs) ->
            reader.accept(new LogEntry(new Time(time), node, subject, input, from, to, outputs));
  }
}
