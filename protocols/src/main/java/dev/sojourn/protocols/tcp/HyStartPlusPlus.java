package dev.sojourn.protocols.tcp;

/**
 * RFC 9406, section 4.2. When the round trip grows it changes to conservative slow start (CSS), and
 * ends that after some rounds unless the round trip falls again. Times are nanoseconds.
 */
final class HyStartPlusPlus implements SlowStartExit {
  private static final long MIN_RTT_THRESH = 4_000_000;
  private static final long MAX_RTT_THRESH = 16_000_000;
  private static final int MIN_RTT_DIVISOR = 8;
  private static final int N_RTT_SAMPLE = 8;
  private static final int CSS_GROWTH_DIVISOR = 4;
  private static final int CSS_ROUNDS = 5;
  private static final long INFINITY = Long.MAX_VALUE;

  /** L: the most segments that one ACK may add. */
  private final double limit;

  private long lastRoundMinRtt = INFINITY;
  private long currentRoundMinRtt = INFINITY;
  private int rttSampleCount;

  /** Is infinite outside CSS. */
  private long cssBaselineMinRtt = INFINITY;

  private int cssRounds;

  HyStartPlusPlus(boolean isPaced) {
    limit = isPaced ? Double.POSITIVE_INFINITY : 8;
  }

  @Override
  public double growth(Feedback ack, double segments) {
    boolean isInCss = cssBaselineMinRtt != INFINITY;
    if (ack.startsRound()) {
      lastRoundMinRtt = currentRoundMinRtt;
      currentRoundMinRtt = INFINITY;
      rttSampleCount = 0;
      if (isInCss && ++cssRounds == CSS_ROUNDS) {
        return -1;
      }
    }
    if (ack.rttNanos() >= 0) {
      currentRoundMinRtt = Math.min(currentRoundMinRtt, ack.rttNanos());
      rttSampleCount++;
    }
    if (rttSampleCount >= N_RTT_SAMPLE && isInCss && currentRoundMinRtt < cssBaselineMinRtt) {
      cssBaselineMinRtt = INFINITY;
    } else if (rttSampleCount >= N_RTT_SAMPLE && !isInCss && hasRttRisen()) {
      cssBaselineMinRtt = currentRoundMinRtt;
      cssRounds = 0;
    }
    return Math.min(segments, limit) / (isInCss ? CSS_GROWTH_DIVISOR : 1);
  }

  private boolean hasRttRisen() {
    long rttThresh =
        Math.max(MIN_RTT_THRESH, Math.min(lastRoundMinRtt / MIN_RTT_DIVISOR, MAX_RTT_THRESH));
    return currentRoundMinRtt - rttThresh >= lastRoundMinRtt;
  }
}
