package dev.sojourn.protocols.tcp;

/**
 * What one ACK showed. Amounts are in full segments.
 *
 * @param acknowledged how far the cumulative ACK moved
 * @param delivered what is newly known to have arrived, cumulatively or selectively
 * @param lost what is newly taken to be lost
 * @param rttNanos the round trip of the newest segment delivered, or -1 if it was sent twice or
 *     there is none
 * @param deliveryRate segments per second over that segment's flight, or 0 if unknown or not
 *     {@linkplain CongestionControl#needsDeliveryRate needed}
 * @param startsRound whether a round trip has passed since the last ACK that started one
 * @param isAppLimited whether the rate may be low for lack of data to send
 * @param isMarked whether it echoes a congestion mark
 */
public record Feedback(
    double acknowledged,
    double delivered,
    double lost,
    long rttNanos,
    double deliveryRate,
    boolean startsRound,
    boolean isAppLimited,
    boolean isMarked) {}
