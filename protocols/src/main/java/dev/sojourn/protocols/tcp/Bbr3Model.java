package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/**
 * What {@link Bbr3} has learnt of its path: the draft's "Updating Network Path Model Parameters".
 * The long-term bounds come from probing, and the short-term ones from losses between probes.
 * Amounts are in segments, rates in segments per second, and times in nanoseconds.
 */
final class Bbr3Model {
  static final double BETA = 0.7;
  static final double LOSS_THRESH = 0.02;
  static final double MIN_PIPE_CWND = 4;
  private static final double HEADROOM = 0.15;
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final long PROBE_RTT_INTERVAL = 5_000_000_000L;
  private static final long MIN_RTT_FILTER_LEN = 10_000_000_000L;

  double inflightLongterm = NONE;
  double inflightShortterm = NONE;
  private double bwShortterm = NONE;

  // The greatest delivery rate in this cycle of probing, and in the one before.
  private double maxBwNow;
  private double maxBwBefore;

  private long minRtt;
  private long minRttStamp;
  private long probeRttMinDelay;
  private long probeRttMinStamp;

  // A loss round is a round trip that begins at its first loss.
  private long lossRoundStart;
  private boolean isLossInRound;
  private double bwLatest;
  double inflightLatest;

  // As they were before the losses that may yet be found spurious.
  private double undoBwShortterm;
  private double undoInflightShortterm;
  private double undoInflightLongterm;

  Bbr3Model(long handshakeRtt, long now) {
    minRtt = handshakeRtt > 0 ? handshakeRtt : Long.MAX_VALUE;
    probeRttMinDelay = minRtt;
    minRttStamp = now;
    probeRttMinStamp = now;
  }

  static boolean isInflightTooHigh(double lost, double inFlight) {
    return lost > inFlight * LOSS_THRESH;
  }

  double maxBw() {
    return Math.max(maxBwNow, maxBwBefore);
  }

  double bw() {
    return Math.min(maxBw(), bwShortterm);
  }

  boolean hasRtt() {
    return minRtt != Long.MAX_VALUE;
  }

  double bdp(double bandwidth) {
    return bandwidth * Nanos.toSeconds(minRtt);
  }

  /** Leaves room in the queue for other flows. */
  double inflightWithHeadroom() {
    return Math.max(
        MIN_PIPE_CWND, Math.min(inflightLongterm - 1, inflightLongterm * (1 - HEADROOM)));
  }

  /** Takes an ACK's sample, and returns whether it ends a loss round. */
  boolean sample(Feedback ack, boolean isAppLimited, long now) {
    bwLatest = Math.max(bwLatest, ack.deliveryRate());
    inflightLatest = Math.max(inflightLatest, ack.deliveredSinceSent());
    if (!isAppLimited || ack.deliveryRate() >= maxBw()) {
      maxBwNow = Math.max(maxBwNow, ack.deliveryRate());
    }
    boolean endsRound = ack.sentAt() >= lossRoundStart;
    lossRoundStart = endsRound ? now : lossRoundStart;
    return endsRound;
  }

  /** Lowers the short-term bounds if the round had a loss, and was no probe. */
  void endLossRound(boolean isProbing, double cwnd) {
    if (isLossInRound && !isProbing) {
      bwShortterm = Math.max(bwLatest, BETA * (bwShortterm == NONE ? maxBw() : bwShortterm));
      inflightShortterm =
          Math.max(inflightLatest, BETA * (inflightShortterm == NONE ? cwnd : inflightShortterm));
    }
    isLossInRound = false;
  }

  void beginLossRound(Feedback ack) {
    bwLatest = ack.deliveryRate();
    inflightLatest = ack.deliveredSinceSent();
  }

  /** Returns whether it is the round's first. */
  boolean noteLoss(long now) {
    boolean isFirst = !isLossInRound;
    lossRoundStart = isFirst ? now : lossRoundStart;
    isLossInRound = true;
    return isFirst;
  }

  void resetCongestionSignals() {
    isLossInRound = false;
    bwLatest = 0;
    inflightLatest = 0;
  }

  void resetShortTerm() {
    bwShortterm = NONE;
    inflightShortterm = NONE;
  }

  /** A cycle without a sample must not empty the filter. */
  void advanceMaxBwFilter() {
    if (maxBwNow > 0) {
      maxBwBefore = maxBwNow;
      maxBwNow = 0;
    }
  }

  /** Takes a sample or -1, and returns whether it is time to probe the round trip. */
  boolean updateMinRtt(long rtt, long now) {
    boolean isProbeDue = now > probeRttMinStamp + PROBE_RTT_INTERVAL;
    if (rtt >= 0 && (rtt < probeRttMinDelay || isProbeDue)) {
      probeRttMinDelay = rtt;
      probeRttMinStamp = now;
    }
    if (probeRttMinDelay < minRtt || now > minRttStamp + MIN_RTT_FILTER_LEN) {
      minRtt = probeRttMinDelay;
      minRttStamp = probeRttMinStamp;
    }
    return isProbeDue;
  }

  void onRttProbed(long now) {
    probeRttMinStamp = now;
  }

  void saveBounds() {
    undoBwShortterm = bwShortterm;
    undoInflightShortterm = inflightShortterm;
    undoInflightLongterm = inflightLongterm;
  }

  void restoreBounds() {
    isLossInRound = false;
    bwShortterm = Math.max(bwShortterm, undoBwShortterm);
    inflightShortterm = Math.max(inflightShortterm, undoInflightShortterm);
    inflightLongterm = Math.max(inflightLongterm, undoInflightLongterm);
  }
}
