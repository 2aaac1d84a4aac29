package dev.sojourn.protocols.tcp;

/**
 * What one ACK showed. Amounts are in full segments, and times in nanoseconds. "The newest segment"
 * is the one that was sent last among those that the ACK delivered.
 *
 * @param acknowledged how far the cumulative ACK moved; under QUIC, the same as {@code delivered}
 * @param delivered what is newly known to have arrived, cumulatively or selectively
 * @param lost what is newly taken to be lost
 * @param rttNanos the newest segment's round trip, or -1 if it was sent twice or there is none
 * @param deliveryRate segments per second over that segment's flight, or 0 if unknown or not
 *     {@linkplain CongestionControl#needsDeliveryRate needed}
 * @param startsRound whether a round trip has passed since the last ACK that started one
 * @param isAppLimited whether the rate may be low for lack of data to send
 * @param isMarked whether it echoes a congestion mark
 * @param marked how much it reports as marked. That is exact only for a control that {@linkplain
 *     CongestionControl#needsEveryMark needs every mark}.
 * @param sentAt when the newest segment was sent, or -1 if there is none
 * @param arrivedAt when it arrived, or -1 if unknown or not {@linkplain
 *     CongestionControl#needsArrivalTimes needed}
 * @param inFlightWhenSent what was in flight just after it was sent. This and the next two are 0
 *     unless the delivery rate is needed.
 * @param deliveredSinceSent what has been delivered since then, itself included
 * @param lostSinceSent what has been found lost since then
 */
public record Feedback(
    double acknowledged,
    double delivered,
    double lost,
    long rttNanos,
    double deliveryRate,
    boolean startsRound,
    boolean isAppLimited,
    boolean isMarked,
    double marked,
    long sentAt,
    long arrivedAt,
    double inFlightWhenSent,
    double deliveredSinceSent,
    double lostSinceSent) {

  /** Makes one that tells no more of the newest segment. */
  public Feedback(
      double acknowledged,
      double delivered,
      double lost,
      long rttNanos,
      double deliveryRate,
      boolean startsRound,
      boolean isAppLimited,
      boolean isMarked) {
    this(
        acknowledged,
        delivered,
        lost,
        rttNanos,
        deliveryRate,
        startsRound,
        isAppLimited,
        isMarked,
        isMarked ? acknowledged : 0,
        -1,
        -1,
        0,
        0,
        0);
  }
}
