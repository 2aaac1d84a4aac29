package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns each ACK into {@link Feedback}: an RTT sample, whether a round trip has passed, and the
 * delivery rate (draft-cheng-iccrg-delivery-rate-estimation).
 */
final class RateSampler {
  /** False if the congestion control does not read the delivery rate. */
  final boolean measuresRate;

  private final int mss;
  private final double segmentsPerByte;

  /** All the bytes known to have arrived. */
  private long delivered;

  /** All the bytes found lost. It may wrap, as only differences are used. */
  private int lost;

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
  private @Nullable SentPacket newest;
  private long newlyDelivered;
  private boolean coversRetransmission;

  private Consumer<LostSegment> onSegmentLost = segment -> {};

  RateSampler(int mss, boolean measuresRate) {
    this.mss = mss;
    segmentsPerByte = 1.0 / mss;
    this.measuresRate = measuresRate;
  }

  void tellLossesTo(CongestionControl.Controller controller) {
    if (measuresRate) {
      onSegmentLost = controller::onSegmentLost;
    }
  }

  /** Takes the bytes in flight before it. */
  void onSent(SentPacket segment, long now, long pipe, boolean isOnlyOutstanding) {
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
    segment.lost = lost;
    segment.inFlight = (float) (pipe + segment.length);
  }

  void onLost(SentPacket segment) {
    if (measuresRate) {
      lost += segment.length;
      onSegmentLost.accept(
          new LostSegment(
              inSegments(segment.length),
              segment.inFlight * segmentsPerByte,
              inSegments(lost - segment.lost),
              segment.isAppLimited));
    }
  }

  /** Notes that the sender could have sent, but had no data. */
  void onAppLimited(long pipe) {
    appLimitedUntil = delivered + pipe;
  }

  /** Is called once for each segment, when it is first ACKed or SACKed. */
  void onDelivered(SentPacket segment, boolean wasRetransmitted) {
    newlyDelivered += segment.length;
    coversRetransmission |= wasRetransmitted;
    if (newest == null || segment.sentTime >= newest.sentTime) {
      newest = segment;
    }
  }

  /** Returns the bytes that the ACK being handled has delivered. */
  long newlyDelivered() {
    return newlyDelivered;
  }

  /** Returns the RTT of the ACK being handled. By Karn's rule, a retransmission gives none: -1. */
  long rttByKarn(long now) {
    return newest == null || coversRetransmission ? -1 : now - newest.sentTime;
  }

  /** Ends the ACK being handled. Takes -1 for marked bytes if it echoes no mark. */
  Feedback finishAck(
      long now, long ackedBytes, long lostBytes, long markedBytes, long rtt, long arrivedAt) {
    SentPacket segment = newest;
    delivered += newlyDelivered;
    double deliveredSegments = inSegments(newlyDelivered);
    newest = null;
    newlyDelivered = 0;
    coversRetransmission = false;

    return new Feedback(
        inSegments(ackedBytes),
        deliveredSegments,
        lostBytes == 0 ? 0 : inSegments(lostBytes),
        rtt,
        segment != null && measuresRate ? sampleRate(segment, now, rtt) : 0,
        segment != null && advanceRound(segment),
        segment != null && segment.isAppLimited,
        markedBytes >= 0,
        markedBytes > 0 ? inSegments(markedBytes) : 0,
        segment != null ? segment.sentTime : -1,
        rtt >= 0 ? arrivedAt : -1,
        segment != null && measuresRate ? segment.inFlight * segmentsPerByte : 0,
        segment != null && measuresRate
            ? (double) (delivered - segment.delivered) * segmentsPerByte
            : 0,
        segment != null && measuresRate ? (lost - segment.lost) * segmentsPerByte : 0);
  }

  /** The fast path, for an ACK of in-order bytes that were sent once and end with this segment. */
  Feedback finishInOrderAck(long now, SentPacket last, long ackedBytes) {
    delivered += ackedBytes;
    long rtt = now - last.sentTime;
    double segments = inSegments(ackedBytes);
    double rate = measuresRate ? sampleRate(last, now, rtt) : 0;
    double scale = measuresRate ? segmentsPerByte : 0;
    return new Feedback(
        segments,
        segments,
        0,
        rtt,
        rate,
        advanceRound(last),
        last.isAppLimited,
        false,
        0,
        last.sentTime,
        -1,
        last.inFlight * scale,
        (double) (delivered - last.delivered) * scale,
        (lost - last.lost) * scale);
  }

  /** Avoids a slow division in the commonest case. */
  private double inSegments(long bytes) {
    return bytes == mss ? 1 : (double) bytes / mss;
  }

  /** Returns whether this segment's delivery starts a new round. */
  private boolean advanceRound(SentPacket segment) {
    if (segment.delivered < nextRoundDelivered) {
      return false;
    }
    nextRoundDelivered = delivered;
    return true;
  }

  /** Returns segments per second, or 0 if the interval is too short to be trusted. */
  private double sampleRate(SentPacket segment, long now, long rtt) {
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
