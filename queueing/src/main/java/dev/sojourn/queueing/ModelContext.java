package dev.sojourn.queueing;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.engine.process.Resource;

/**
 * What a model is built with. Its own metrics are those of the whole. Flows, stations and metrics
 * are opened while the model is built, and each name once. Only Sojourn implements this.
 */
public interface ModelContext extends Metrics {
  /** Returns the clock, the timers and the random streams. */
  Simulation simulation();

  /** Returns the processes, which are ended with the run. */
  Processes processes();

  /** Opens a flow of customers. */
  Customers customers(String name);

  /** Opens a station, with {@link Long#MAX_VALUE} for servers without limit. */
  StationMeter station(String name, long servers);

  /** Creates a resource for processes, which is measured as a station. */
  default Resource resource(String name, int units) {
    return processes().resource(name, units, station(name, units));
  }

  /** Opens a flow that has only metrics of its own. */
  Metrics plainFlow(String name);

  /** Opens a station that has only metrics of its own. */
  Metrics plainStation(String name);

  /** Says that what follows does not depend on the past, as when an arrival finds nobody there. */
  void regenerate();

  /** Ends the run before its duration. Means over time end here too. */
  void finish();

  /** Runs an action at the end of the run, before it is measured. */
  void atEnd(Runnable action);

  /** Adds a warning to the results, under a short code such as {@code unfinished}. */
  void warn(String code, String message);
}
