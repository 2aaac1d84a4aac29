package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Time;

/** The retransmission timeout of RFC 6298, in nanoseconds. */
final class RetransmissionTimeout {
  private static final long FIRST = 1_000_000_000L;
  private static final long AFTER_LOST_SYN = 3_000_000_000L;
  private static final long LONGEST = 60_000_000_000L;
  private static final long COARSEST_GRANULARITY = 100_000_000;

  private final long least;
  private final long granularity;
  private long smoothed;
  private long variation;
  private boolean hasSample;
  private long timeout;

  RetransmissionTimeout(Time least) {
    this.least = least.nanos();
    // With a finer clock, a steady round trip would pull the timeout down onto itself.
    this.granularity = Math.min(COARSEST_GRANULARITY, this.least / 2);
    this.timeout = Math.max(FIRST, this.least);
  }

  long nanos() {
    return timeout;
  }

  long smoothedRtt() {
    return smoothed;
  }

  void sample(long rtt) {
    variation = hasSample ? variation + (Math.abs(smoothed - rtt) - variation) / 4 : rtt / 2;
    smoothed = hasSample ? smoothed + (rtt - smoothed) / 8 : rtt;
    hasSample = true;
    timeout = Math.min(LONGEST, Math.max(least, smoothed + Math.max(granularity, 4 * variation)));
  }

  /** The doubling lasts until a segment that was sent only once gives a sample. */
  void backOff() {
    timeout = Math.min(LONGEST, 2 * timeout);
  }

  void restartAfterLostSyn() {
    timeout = Math.max(AFTER_LOST_SYN, timeout);
  }
}
