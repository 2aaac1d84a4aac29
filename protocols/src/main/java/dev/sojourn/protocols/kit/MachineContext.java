package dev.sojourn.protocols.kit;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Host;

/** What a machine can lend to a part of it that is another class, such as a congestion control. */
public interface MachineContext {
  /** Returns the time in nanoseconds. */
  long now();

  /** Returns the machine's random stream. */
  RandomStream random();

  /** Opens a metric while the machine runs. Keep it: the levels of two calls would add up. */
  Meter meter(String name, Host.Measure measure);

  /** Adds a remark to the event log's line for the input being handled. */
  void log(String remark);

  /** Returns whether there is an event log, for remarks that are costly to make. */
  boolean isLogging();
}
