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

  /**
   * Returns the nanoseconds that a transfer would take with the lane's path to itself, and with no
   * header or handshake; or NaN if that is not known. Ask once the transfer has ended.
   */
  default double idleNanos(long bytes, int mostPerMessage) {
    return Double.NaN;
  }

  /** Returns how often either of its ends has crashed. */
  long crashes();

  /** Ends the connection, after any transfer under way. */
  void close();
}
