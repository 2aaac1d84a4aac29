package dev.sojourn.netmodel.endpoint;

/** All that one station may know and do. Only Sojourn implements this. */
public interface StationHost extends Host {
  /** Returns how many nanoseconds some bits take to send. */
  long nanosFor(long bits);

  /** Returns the nanoseconds that a signal takes to reach any other station. */
  long propagationNanos();

  /** Returns the size of the packet at the head of the queue. */
  int packetBytes();

  /** Returns whether another station's signal is passing this one. */
  boolean hearsCarrier();

  /** Asks for one {@link StationAgent.Signal#QUIET} when no carrier is heard. */
  void awaitQuiet();

  /** Starts sending the packet at the head of the queue, padded to last at least so long. */
  void transmit(long leastNanos);

  /** Breaks off the transmission, and sends so many bits of noise instead. */
  void jam(int bits);

  /**
   * Asks, once a transmission has ended, to be told its outcome a round trip later, as a perfect
   * acknowledgement would.
   */
  void awaitOutcome();

  /** Has done with the packet at the head of the queue. Unless it got through, it is dropped. */
  void release();
}
