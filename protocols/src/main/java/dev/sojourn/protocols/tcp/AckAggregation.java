package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/**
 * Estimates how far ACKs run ahead of the bottleneck's rate, as they do when they come in bunches.
 * BBR keeps that much more in flight, so as not to run dry between bunches (draft-ietf-ccwg-bbr,
 * "BBR.extra_acked"). Amounts are in segments.
 */
final class AckAggregation {
  /** It remembers the greatest excess for between this many round trips and twice that. */
  private static final int ROUNDS = 5;

  private static final double MOST_SECONDS = 0.1;

  private long intervalStart;
  private double delivered;
  private double most;
  private double mostBefore;
  private int rounds;

  /** Takes the bandwidth in segments per second, and whether to remember only the last round. */
  void onAck(Feedback ack, long now, double bandwidth, double cwnd, boolean isBrief) {
    if (ack.delivered() == 0) {
      return;
    }
    if (ack.startsRound() && ++rounds >= (isBrief ? 1 : ROUNDS)) {
      rounds = 0;
      mostBefore = most;
      most = 0;
    }
    double expected = Math.floor(bandwidth * Nanos.toSeconds(now - intervalStart));
    if (delivered <= expected) {
      intervalStart = now;
      delivered = 0;
      expected = 0;
    }
    delivered += ack.delivered();
    most = Math.max(most, Math.min(delivered - expected, cwnd));
  }

  void restart(long now) {
    intervalStart = now;
  }

  double extraAcked(double bandwidth) {
    return Math.min(Math.max(most, mostBefore), bandwidth * MOST_SECONDS);
  }
}
