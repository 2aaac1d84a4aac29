package dev.sojourn.protocols.quic;

/** RFC 9002, section 5. Times are nanoseconds. */
final class RttEstimator {
  static final long GRANULARITY = 1_000_000;
  private static final long INITIAL_RTT = 333_000_000;

  private long latest;
  private long min = Long.MAX_VALUE;
  private long smoothed = INITIAL_RTT;
  private long variation = INITIAL_RTT / 2;
  private boolean hasSample;

  /** Returns the sample without the receiver's delay, if that is plausible. */
  long sample(long rtt, long ackDelay) {
    latest = rtt;
    min = Math.min(min, rtt);
    long adjusted = rtt >= min + ackDelay ? rtt - ackDelay : rtt;
    // The order is that of appendix A.7.
    variation = hasSample ? variation + (Math.abs(smoothed - adjusted) - variation) / 4 : rtt / 2;
    smoothed = hasSample ? smoothed + (adjusted - smoothed) / 8 : rtt;
    hasSample = true;
    return adjusted;
  }

  /** Section 5.2: after persistent congestion the path may be another. */
  void resetMin() {
    min = latest;
  }

  /** Returns 0 before the first sample. */
  long smoothed() {
    return hasSample ? smoothed : 0;
  }

  /** Section 6.2.1, without the receiver's delay and the back-off. */
  long probeTimeout() {
    return smoothed + Math.max(4 * variation, GRANULARITY);
  }

  /** Section 6.1.2: how long after its sending an overtaken packet is lost. */
  long lossDelay() {
    return Math.max(GRANULARITY, Math.max(latest, smoothed) * 9 / 8);
  }
}
