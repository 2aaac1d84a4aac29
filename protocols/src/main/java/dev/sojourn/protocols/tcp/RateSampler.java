package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * Turns each ACK into {@link Feedback}: an RTT sample, whether a round trip has passed, and the
 * delivery rate (draft-cheng-iccrg-delivery-rate-estimation).
 */
final class RateSampler {
  /** False if the congestion control does not read the delivery rate. */
  final boolean measuresRate;

  private final int mss;

  /** All the bytes known to have arrived. */
  private long delivered;

  /** When {@link #delivered} last grew. */
  private long deliveredTime;

  /** When the segment that was last delivered had been sent. */
  private long firstSentTime;

  /** Segments are application-limited if they are sent before more than this is delivered. */
  private long appLimitedUntil = -1;

  /** The round ends with the ACK of a segment that was sent once this much had been delivered. */
  private long nextRoundDelivered;

  private long minRtt = Long.MAX_VALUE;

  // What the ACK being handled has delivered so far.
  private @Nullable SentSegment newest;
  private long newlyDelivered;
  private boolean coversRetransmission;

  RateSampler(int mss, boolean measuresRate) {
    this.mss = mss;
    this.measuresRate = measuresRate;
  }

  void onSent(SentSegment segment, long now, boolean isOnlyOutstanding) {
    segment.sentTime = now;
    segment.delivered = delivered;
    if (!measuresRate) {
      return;
    }
    if (isOnlyOutstanding) {
      firstSentTime = now;
      deliveredTime = now;
    }
    segment.deliveredTime = deliveredTime;
    segment.firstSentTime = firstSentTime;
    segment.isAppLimited = delivered <= appLimitedUntil;
  }

  /** Notes that the sender could have sent, but had no data. */
  void onAppLimited(long pipe) {
    appLimitedUntil = delivered + pipe;
  }

  /** Is called once for each segment, when it is first ACKed or SACKed. */
  void onDelivered(SentSegment segment) {
    newlyDelivered += segment.length;
    coversRetransmission |= segment.wasEverRetransmitted;
    if (newest == null || segment.sentTime >= newest.sentTime) {
      newest = segment;
    }
  }

  /** Returns the bytes that the ACK being handled has delivered. */
  long newlyDelivered() {
    return newlyDelivered;
  }

  /** Ends the ACK being handled. By Karn's rule, one that covers a retransmission gives no RTT. */
  Feedback finishAck(long now, long ackedBytes, long lostBytes, boolean isMarked) {
    SentSegment segment = newest;
    delivered += newlyDelivered;
    long rtt = segment == null || coversRetransmission ? -1 : now - segment.sentTime;
    double deliveredSegments = inSegments(newlyDelivered);
    newest = null;
    newlyDelivered = 0;
    coversRetransmission = false;
    return new Feedback(
        inSegments(ackedBytes),
        deliveredSegments,
        inSegments(lostBytes),
        rtt,
        segment != null && measuresRate ? sampleRate(segment, now, rtt) : 0,
        segment != null && advanceRound(segment),
        segment != null && segment.isAppLimited,
        isMarked);
  }

  /** The fast path, for an ACK of in-order bytes that were sent once and end with this segment. */
  Feedback finishInOrderAck(long now, SentSegment last, long ackedBytes) {
    delivered += ackedBytes;
    long rtt = now - last.sentTime;
    double segments = inSegments(ackedBytes);
    double rate = measuresRate ? sampleRate(last, now, rtt) : 0;
    boolean startsRound = advanceRound(last);
    return new Feedback(segments, segments, 0, rtt, rate, startsRound, last.isAppLimited, false);
  }

  /** Avoids a slow division in the commonest case. */
  private double inSegments(long bytes) {
    return bytes == mss ? 1 : (double) bytes / mss;
  }

  /** Returns whether this segment's delivery starts a new round. */
  private boolean advanceRound(SentSegment segment) {
    if (segment.delivered < nextRoundDelivered) {
      return false;
    }
    nextRoundDelivered = delivered;
    return true;
  }

  /** Returns segments per second, or 0 if the interval is too short to be trusted. */
  private double sampleRate(SentSegment segment, long now, long rtt) {
    deliveredTime = now;
    firstSentTime = segment.sentTime;
    minRtt = rtt >= 0 ? Math.min(minRtt, rtt) : minRtt;
    long sendElapsed = segment.sentTime - segment.firstSentTime;
    long ackElapsed = now - segment.deliveredTime;
    long interval = Math.max(sendElapsed, ackElapsed);
    return interval >= minRtt && interval > 0
        ? (double) (delivered - segment.delivered) / mss / Nanos.toSeconds(interval)
        : 0;
  }
}
