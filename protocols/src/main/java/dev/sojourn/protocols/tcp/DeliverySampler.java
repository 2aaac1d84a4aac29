package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * Measures round trips, rounds and the delivery rate (draft-cheng-iccrg-delivery-rate-estimation).
 */
final class DeliverySampler {
  final boolean measuresRate;

  private final int mss;
  private long delivered;
  private long lastDeliveryAt;
  private long flightBeganAt;
  private long appLimitedUntil = -1;
  private long roundEndsAfter;
  private long leastRtt = Long.MAX_VALUE;

  // Of the ACK being handled.
  private @Nullable Flight newest;
  private long deliveredByAck;
  private boolean isAmbiguous;

  DeliverySampler(int mss, boolean measuresRate) {
    this.mss = mss;
    this.measuresRate = measuresRate;
  }

  void sent(Flight flight, long now, boolean isFirstInFlight) {
    flight.sentAt = now;
    flight.deliveredBefore = delivered;
    if (!measuresRate) {
      return;
    }
    if (isFirstInFlight) {
      flightBeganAt = now;
      lastDeliveryAt = now;
    }
    flight.lastDeliveryAt = lastDeliveryAt;
    flight.flightBeganAt = flightBeganAt;
    flight.isAppLimited = delivered <= appLimitedUntil;
  }

  void noteIdle(long pipe) {
    appLimitedUntil = delivered + pipe;
  }

  void delivered(Flight flight) {
    deliveredByAck += flight.length;
    isAmbiguous |= flight.wasEverResent;
    if (newest == null || flight.sentAt >= newest.sentAt) {
      newest = flight;
    }
  }

  boolean hasNews() {
    return newest != null;
  }

  /**
   * Sums up the ACK being handled. By Karn's rule, one that covers a retransmission gives no round
   * trip.
   */
  Feedback conclude(long now, long acknowledgedBytes, long lostBytes, boolean isMarked) {
    Flight flight = newest;
    delivered += deliveredByAck;
    long rtt = flight == null || isAmbiguous ? -1 : now - flight.sentAt;
    double segments = segmentsIn(deliveredByAck);
    newest = null;
    deliveredByAck = 0;
    isAmbiguous = false;
    return new Feedback(
        segmentsIn(acknowledgedBytes),
        segments,
        segmentsIn(lostBytes),
        rtt,
        flight != null && measuresRate ? concludeRate(flight, now, rtt) : 0,
        flight != null && concludeRound(flight),
        flight != null && flight.isAppLimited,
        isMarked);
  }

  /** Sums up an ACK that says only that these bytes, up to this segment, arrived at first try. */
  Feedback concludePlain(long now, Flight last, long bytes) {
    delivered += bytes;
    long rtt = now - last.sentAt;
    double segments = segmentsIn(bytes);
    double rate = measuresRate ? concludeRate(last, now, rtt) : 0;
    boolean startsRound = concludeRound(last);
    return new Feedback(segments, segments, 0, rtt, rate, startsRound, last.isAppLimited, false);
  }

  /** The window's next value waits for this, and a division is slow. */
  private double segmentsIn(long bytes) {
    return bytes == mss ? 1 : (double) bytes / mss;
  }

  private boolean concludeRound(Flight flight) {
    if (flight.deliveredBefore < roundEndsAfter) {
      return false;
    }
    roundEndsAfter = delivered;
    return true;
  }

  private double concludeRate(Flight flight, long now, long rtt) {
    lastDeliveryAt = now;
    flightBeganAt = flight.sentAt;
    leastRtt = rtt >= 0 ? Math.min(leastRtt, rtt) : leastRtt;
    long interval = Math.max(flight.sentAt - flight.flightBeganAt, now - flight.lastDeliveryAt);
    return interval >= leastRtt && interval > 0
        ? (double) (delivered - flight.deliveredBefore) / mss / Nanos.toSeconds(interval)
        : 0;
  }
}
