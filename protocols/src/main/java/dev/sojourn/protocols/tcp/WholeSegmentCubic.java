package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/**
 * {@link Cubic} for a window of whole segments, after algorithm 1 of Ha, Rhee and Xu's paper of
 * 2008. It works out how many ACKs earn one more segment. In small windows its rounding matters: it
 * returns to the last maximum sooner than the exact curve.
 */
final class WholeSegmentCubic implements CongestionControl.Controller {
  private static final long NO_EPOCH = -1;

  /** Until the first loss it grows by at least 5% a round trip. */
  private static final int MOST_ACKS_BEFORE_A_LOSS = 20;

  /** It never grows by more than half in a round trip. */
  private static final int FEWEST_ACKS = 2;

  private final Window window;
  private long epochStart = NO_EPOCH;
  private long lastAckTime;
  private long minRtt = Long.MAX_VALUE;
  private double wLastMax;
  private double origin;

  /** The seconds from the epoch's start until the curve reaches the origin. */
  private double k;

  /** The window that Reno would have, and the ACKs towards its next segment. */
  private double wTcp;

  private double acksForTcp;
  private double acksSinceGrowth;

  WholeSegmentCubic(Window window) {
    this.window = window;
  }

  @Override
  public void onAck(Feedback ack) {
    long sinceLastAck = window.now() - lastAckTime;
    lastAckTime += sinceLastAck;
    if (ack.rttNanos() >= 0 && ack.rttNanos() < minRtt) {
      minRtt = ack.rttNanos();
    }
    if (epochStart != NO_EPOCH && sinceLastAck > 2 * window.smoothedRttNanos()) {
      // Idle time does not count in the epoch.
      epochStart += sinceLastAck;
    }
    if (window.mayGrowOn(ack) && !window.slowStart(ack)) {
      avoidCongestion(ack.delivered());
    }
  }

  private void avoidCongestion(double acks) {
    double cwnd = window.cwnd();
    if (epochStart == NO_EPOCH) {
      epochStart = lastAckTime;
      origin = Math.max(wLastMax, cwnd);
      k = StrictMath.cbrt((origin - cwnd) / Cubic.C);
      wTcp = cwnd;
      acksForTcp = 0;
    }
    double acksForOne =
        Math.max(FEWEST_ACKS, Math.floor(cwnd / Math.max(cubicGain(cwnd), tcpGain(cwnd, acks))));
    // ACKs that were saved up while growth was slow earn one segment at most.
    acksSinceGrowth = Math.min(acksSinceGrowth, acksForOne) + acks;
    if (acksSinceGrowth >= acksForOne) {
      window.setCwnd(cwnd + Math.floor(acksSinceGrowth / acksForOne));
      acksSinceGrowth %= acksForOne;
    }
  }

  /** Returns the segments to gain in the next round trip. */
  private double cubicGain(double cwnd) {
    double t =
        Nanos.toSeconds(lastAckTime - epochStart + (minRtt == Long.MAX_VALUE ? 0 : minRtt)) - k;
    double target = origin + (double) (long) (Cubic.C * t * t * t);
    return Math.max(target - cwnd, wLastMax == 0 ? cwnd / MOST_ACKS_BEFORE_A_LOSS : 0.01);
  }

  private double tcpGain(double cwnd, double acks) {
    double acksForOne = Math.floor(cwnd / Cubic.RENO_FRIENDLY_ALPHA);
    for (acksForTcp += acks; acksForTcp > acksForOne; acksForTcp -= acksForOne) {
      wTcp++;
    }
    return wTcp - cwnd;
  }

  @Override
  public void onLoss() {
    double cwnd = Math.floor(window.cwnd());
    wLastMax = cwnd < wLastMax ? Math.floor(cwnd * (1 + Cubic.BETA) / 2) : cwnd;
    epochStart = NO_EPOCH;
    acksSinceGrowth = 0;
    window.reduceTo(cwnd * Cubic.BETA);
  }

  @Override
  public void onTimeout() {
    onLoss();
    wLastMax = 0;
  }
}
