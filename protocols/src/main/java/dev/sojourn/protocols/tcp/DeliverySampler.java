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
    long bytes = deliveredByAck;
    long rtt = -1;
    double rate = 0;
    boolean startsRound = false;
    if (flight != null) {
      delivered += bytes;
      rtt = isAmbiguous ? -1 : now - flight.sentAt;
      rate = measuresRate ? concludeRate(flight, now, rtt) : 0;
      startsRound = flight.deliveredBefore >= roundEndsAfter;
      roundEndsAfter = startsRound ? delivered : roundEndsAfter;
      newest = null;
      deliveredByAck = 0;
      isAmbiguous = false;
    }
    // Made in one place only, so that the compiler can leave out what a controller does not read.
    return new Feedback(
        (double) acknowledgedBytes / mss,
        (double) bytes / mss,
        (double) lostBytes / mss,
        rtt,
        rate,
        startsRound,
        flight != null && flight.isAppLimited,
        isMarked);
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
