package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.record.TableSet;
import dev.sojourn.experiment.results.LogEntry;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ways to watch a replication as it runs.
 *
 * @param log reads its event log
 * @param isInOrder whether lookahead is off, so that every hop is an event at its own time
 * @param tables takes its rows
 */
public record LiveView(
    @Nullable Consumer<LogEntry> log,
    @Nullable Pace pace,
    boolean isInOrder,
    @Nullable TableSet tables) {
  public static final LiveView NONE = new LiveView(null, null, false);

  public LiveView(@Nullable Consumer<LogEntry> log, @Nullable Pace pace, boolean isInOrder) {
    this(log, pace, isInOrder, null);
  }

  /** Returns the view of a replication that nobody watches. */
  public LiveView unwatched() {
    return new LiveView(null, null, isInOrder);
  }
}
