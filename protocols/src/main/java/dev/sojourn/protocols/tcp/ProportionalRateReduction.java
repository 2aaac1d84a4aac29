package dev.sojourn.protocols.tcp;

/**
 * Spreads a reduction of the window over the recovery, so that the sender neither falls silent nor
 * sends a burst (RFC 6937). Amounts are in bytes.
 */
final class ProportionalRateReduction {
  private final int mss;
  private final long ssthresh;
  private final long recoverFs;
  private long delivered;
  private long out;

  /** How much may be in flight now. */
  private long cwnd;

  /** Takes the window after the reduction, and before it. */
  ProportionalRateReduction(int mss, long ssthresh, long recoverFs, long pipe) {
    this.mss = mss;
    this.ssthresh = ssthresh;
    this.recoverFs = recoverFs;
    cwnd = pipe;
  }

  /**
   * Section 3. Below ssthresh it catches up as slow start does, but only on an ACK that shows the
   * repair to be working: one that advances SND.UNA and reveals no new loss.
   */
  void onAck(long newlyDelivered, long pipe, boolean isSafe) {
    if (newlyDelivered == 0) {
      return;
    }
    delivered += newlyDelivered;
    long sndcnt =
        pipe > ssthresh
            ? (long) Math.ceil((double) delivered * (double) ssthresh / (double) recoverFs / mss)
                    * mss
                - out
            : Math.min(
                ssthresh - pipe, Math.max(delivered - out, newlyDelivered) + (isSafe ? mss : 0));
    cwnd = pipe + Math.max(sndcnt, out == 0 ? mss : 0);
  }

  void onSent(int bytes) {
    out += bytes;
  }

  long cwnd() {
    return cwnd;
  }
}
