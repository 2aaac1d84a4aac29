package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/** The sender's record of a segment that has been sent and not yet cumulatively acknowledged. */
final class SentSegment extends SentPacket {
  final long start;

  /** The messages whose last byte is in it. */
  final List<Message> completed;

  /** How many segments in a row, from this one on, are known to be SACKed; 0 if it is not. */
  int sackedRun;

  boolean isLost;

  /** Whether a retransmission of it is thought to be in the network. */
  boolean isRetransmitted;

  boolean wasEverRetransmitted;

  SentSegment(long start, int length, List<Message> completed) {
    super(length);
    this.start = start;
    this.completed = completed;
  }

  long end() {
    return start + length;
  }

  boolean isSacked() {
    return sackedRun > 0;
  }

  /** Returns the bytes that it adds to the pipe: one copy unless lost, and one if retransmitted. */
  int bytesInPipe() {
    return isSacked() ? 0 : (isLost ? 0 : length) + (isRetransmitted ? length : 0);
  }
}
