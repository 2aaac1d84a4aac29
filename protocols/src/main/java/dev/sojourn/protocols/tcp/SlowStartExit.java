package dev.sojourn.protocols.tcp;

/** Ends a connection's first slow start before it overflows a queue. */
interface SlowStartExit {
  /**
   * Sees an ACK in slow start. Returns how many segments it adds to cwnd, or -1 to end slow start.
   */
  double growth(Feedback ack, double segments);
}
