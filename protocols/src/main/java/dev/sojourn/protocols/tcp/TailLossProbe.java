package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * Sends one segment when ACKs are overdue, so that RACK can find the loss of a flight's last
 * segments without a timeout (RFC 8985, section 7).
 */
final class TailLossProbe {
  private static final long NONE = -1;

  /** The end of the probe that is on its way. */
  private long endSeq = NONE;

  private boolean isRetransmission;

  /** Section 7.2. The ACK of a lone segment may be delayed, by less than the least RTO. */
  static long timeout(long srtt, int segmentsOut, long minRto) {
    return srtt == 0 ? Nanos.seconds(1) : 2 * srtt + (segmentsOut == 1 ? minRto : 0);
  }

  boolean isOut() {
    return endSeq != NONE;
  }

  void onSent(long sndNxt, boolean wasRetransmitted) {
    endSeq = sndNxt;
    isRetransmission = wasRetransmitted;
  }

  /** Returns whether a D-SACK block is for its probe, and so says nothing of reordering. */
  boolean explains(Segments.Range dsack) {
    return isRetransmission && dsack.end() == endSeq;
  }

  /** Section 7.4.2. Returns true if the ACK shows that the probe repaired a loss. */
  boolean onAck(Segments.Ack ack, Segments.@Nullable Range dsack, boolean isDuplicate) {
    if (endSeq == NONE || ack.next() < endSeq) {
      return false;
    }
    boolean wasNeedless =
        !isRetransmission
            || (dsack != null && explains(dsack))
            || (isDuplicate && ack.sacks().isEmpty());
    boolean hasRepaired = !wasNeedless && ack.next() > endSeq;
    if (wasNeedless || hasRepaired) {
      reset();
    }
    return hasRepaired;
  }

  void reset() {
    endSeq = NONE;
  }
}
