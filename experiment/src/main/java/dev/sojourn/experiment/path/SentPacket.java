package dev.sojourn.experiment.path;

import org.jspecify.annotations.Nullable;

/** One transmission of TCP data, and what the ACKs told of it. Times are in seconds. */
final class SentPacket {
  enum Fate {
    UNKNOWN,
    ARRIVED,
    LOST
  }

  final int connection;
  final int index;
  final double sent;
  final int ipBytes;
  final int payload;

  Fate fate = Fate.UNKNOWN;
  boolean isResent;

  /** The transmission of the same data before this one, if that was not yet acknowledged. */
  @Nullable SentPacket earlier;

  /** When its data were first acknowledged; NaN unless this is the transmission that got there. */
  double acked = Double.NaN;

  /** Whether its own arrival caused that ACK, so that the two give a round trip. */
  boolean isTimed;

  /** If so, the receiver may have waited for a second packet before it answered. */
  boolean wasAckedAlone;

  boolean wasOvertaken;

  SentPacket(int connection, int index, double sent, int ipBytes, int payload) {
    this.connection = connection;
    this.index = index;
    this.sent = sent;
    this.ipBytes = ipBytes;
    this.payload = payload;
  }

  double roundTrip() {
    return acked - sent;
  }

  boolean isLost() {
    return fate == Fate.LOST;
  }
}
