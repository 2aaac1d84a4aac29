package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * Measures round trips, rounds and the delivery rate (draft-cheng-iccrg-delivery-rate-estimation).
 */
final class DeliverySampler {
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

  DeliverySampler(int mss) {
    this.mss = mss;
  }

  void sent(Flight flight, long now, boolean isFirstInFlight) {
    if (isFirstInFlight) {
      flightBeganAt = now;
      lastDeliveryAt = now;
    }
    flight.sentAt = now;
    flight.deliveredBefore = delivered;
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
    double lost = (double) lostBytes / mss;
    if (flight == null) {
      return new Feedback((double) acknowledgedBytes / mss, 0, lost, -1, 0, false, false, isMarked);
    }
    delivered += deliveredByAck;
    lastDeliveryAt = now;
    flightBeganAt = flight.sentAt;
    long rtt = isAmbiguous ? -1 : now - flight.sentAt;
    leastRtt = rtt >= 0 ? Math.min(leastRtt, rtt) : leastRtt;
    long interval = Math.max(flight.sentAt - flight.flightBeganAt, now - flight.lastDeliveryAt);
    double rate =
        interval >= leastRtt && interval > 0
            ? (double) (delivered - flight.deliveredBefore) / mss / Nanos.toSeconds(interval)
            : 0;
    boolean startsRound = flight.deliveredBefore >= roundEndsAfter;
    roundEndsAfter = startsRound ? delivered : roundEndsAfter;
    Feedback feedback =
        new Feedback(
            (double) acknowledgedBytes / mss,
            (double) deliveredByAck / mss,
            lost,
            rtt,
            rate,
            startsRound,
            flight.isAppLimited,
            isMarked);
    newest = null;
    deliveredByAck = 0;
    isAmbiguous = false;
    return feedback;
  }
}
