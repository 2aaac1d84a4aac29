package dev.sojourn.protocols.tcp;

/**
 * A segment that has just been found lost. Amounts are in full segments.
 *
 * @param size 1 unless it was short
 * @param inFlightWhenSent what was in flight just after it was sent
 * @param lostSinceSent what has been found lost since then, itself included
 * @param isAppLimited whether the sender had lately been short of data to send
 */
public record LostSegment(
    double size, double inFlightWhenSent, double lostSinceSent, boolean isAppLimited) {}
