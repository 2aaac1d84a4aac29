package dev.sojourn.protocols.tcp;

/**
 * What a {@link CongestionManager} remembers of a packet in flight. Extend it to keep your own
 * facts in the same object.
 */
public class SentPacket {
  /** Its payload in bytes. */
  final int length;

  /** When it was last sent. */
  long sentTime;

  // The RateSampler's fields of the same names, as they were at that time.
  long delivered;
  long deliveredTime;
  long firstSentTime;
  int lost;
  boolean isAppLimited;

  boolean isInFlight;

  /** The bytes in flight just after it was sent. */
  float inFlight;

  /** Takes its payload in bytes. */
  public SentPacket(int payloadBytes) {
    length = payloadBytes;
  }

  /** Returns its payload in bytes. */
  public final int payloadBytes() {
    return length;
  }

  /** Returns when it was sent, in nanoseconds. */
  public final long sentAt() {
    return sentTime;
  }
}
