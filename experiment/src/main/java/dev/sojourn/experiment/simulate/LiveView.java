package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.netmodel.runtime.EventLog;
import dev.sojourn.settings.Time;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ways to watch a replication as it runs: a reader of its event log, and a real-time pace. */
public record LiveView(@Nullable Consumer<LogEntry> log, @Nullable Pace pace) {
  public static final LiveView NONE = new LiveView(null, null);

  @Nullable EventLog eventLog() {
    Consumer<LogEntry> reader = log;
    return reader == null
        ? null
        : (time, node, system, input, from, to, outputs) ->
            reader.accept(new LogEntry(new Time(time), node, system, input, from, to, outputs));
  }
}
