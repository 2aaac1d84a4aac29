package dev.sojourn.loadgen;

import java.util.function.Consumer;

/** A further connection of a flow's protocol. Its messages count as the flow's own. */
public interface Lane {
  /**
   * Sends so many bytes as fast as the protocol takes them. Once every message has been delivered
   * or dropped, it reports whether all were delivered. Transfers go and end in the order given, and
   * fail if either end crashes.
   */
  void transfer(long bytes, int mostPerMessage, Consumer<Boolean> done);

  /** Returns how often either of its ends has crashed. */
  long crashes();

  /** Ends the connection, after any transfer under way. */
  void close();
}
