package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/** A segment that has been sent and not yet cumulatively acknowledged. */
final class Flight {
  long start;
  int length;
  List<Message> completed = List.of();
  boolean isSacked;
  boolean isLost;

  /** Whether a retransmission of it is thought to be in the network. */
  boolean isResent;

  boolean wasEverResent;

  // How things stood when it was last sent, from which its ACK gives a rate.
  long sentAt;
  long deliveredBefore;
  long lastDeliveryAt;
  long flightBeganAt;
  boolean isAppLimited;

  /** Makes it stand for a new segment. */
  void renew(long newStart, int newLength, List<Message> newCompleted) {
    start = newStart;
    length = newLength;
    completed = newCompleted;
    isSacked = false;
    isLost = false;
    isResent = false;
    wasEverResent = false;
  }

  long end() {
    return start + length;
  }

  /** Returns the bytes that it counts for in RFC 6675's pipe. */
  int inPipe() {
    return isSacked ? 0 : (isLost ? 0 : length) + (isResent ? length : 0);
  }
}
