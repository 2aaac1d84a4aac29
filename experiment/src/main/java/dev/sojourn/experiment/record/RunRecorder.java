package dev.sojourn.experiment.record;

import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.host.Connection;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows one replication of a network, and changes nothing in it. */
public interface RunRecorder extends Tracer, LoadListener {
  void addFlow(String name, Connection connection, Supplier<List<Meters.Reading>> own);

  /** Is called once the model is built. */
  void begin(Network network, long duration);

  /** Returns the next time at which it must read the meters, between events. */
  long due();

  void look();

  /** Is called just before the end of the warm-up resets every meter. */
  void endWarmup();

  /** Returns what is to be kept with the replication's figures, if anything. */
  Recorder.@Nullable Outcome finish();
}
