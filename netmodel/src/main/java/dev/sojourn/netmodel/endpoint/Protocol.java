package dev.sojourn.netmodel.endpoint;

import dev.sojourn.settings.Family;
import java.util.OptionalInt;

/**
 * The settings of a protocol that runs at the two ends of a flow. Both ends are made afresh in
 * every replication, and share nothing but the frames that they exchange.
 */
@Family(name = "protocol")
public interface Protocol {
  /** Makes the end at the flow's {@code from}. */
  Sender sender();

  /** Makes the end at the flow's {@code to}. */
  Receiver receiver();

  /**
   * Returns false if the sender takes every message at once. A saturating load is then held to its
   * link's rate.
   */
  default boolean pushesBack() {
    return true;
  }

  /**
   * Returns true if an end can go on with a peer that crashed and started afresh. Otherwise a
   * restart makes both ends anew, as an application would reconnect, and their old frames are
   * discarded.
   */
  default boolean recoversFromCrashes() {
    return false;
  }

  /** Returns how long the network may hold each of the sender's packets, to break phase effects. */
  default SendJitter sendJitter() {
    return SendJitter.NONE;
  }

  /**
   * Returns true if an end may be given a frame as soon as nothing can come between, with the clock
   * set forward to its arrival. That saves time and changes no result, provided that the ends share
   * no state with each other or with other flows, and no metric's name. What they print is then no
   * longer in order of time.
   */
  default boolean mayRunAhead() {
    return false;
  }

  /**
   * Returns n if message k goes on stream k mod n, and order is kept only within a stream. {@code
   * check} then asks for no more.
   */
  default int independentStreams() {
    return 1;
  }

  /** Returns true if each switch is to stamp a {@link Telemetry} on the sender's packets. */
  default boolean needsTelemetry() {
    return false;
  }

  /** Returns the most payload in one packet, if it cuts larger messages to fit. */
  default OptionalInt segmentBytes() {
    return OptionalInt.empty();
  }
}
