package dev.sojourn.protocols.tcp;

/**
 * Finds out that a recovery was needless, so that its reduction can be undone. Timestamps show that
 * an original got through (RFC 3522), or D-SACKs that every retransmission was a duplicate (RFC
 * 3708).
 */
final class SpuriousRetransmissions {
  private static final long NONE = -1;

  /** SND.UNA when the last recovery began, for as long as that may be undone. */
  private long start = NONE;

  private long firstRetransmitTime = NONE;
  private int notReportedDuplicate;
  private boolean hasRepairedLoss;

  void onRecoveryBegun(long sndUna) {
    start = sndUna;
    firstRetransmitTime = NONE;
    notReportedDuplicate = 0;
    hasRepairedLoss = false;
  }

  void onRetransmitted(long now) {
    notReportedDuplicate++;
    firstRetransmitTime = firstRetransmitTime == NONE ? now : firstRetransmitTime;
  }

  /** Takes the time that an ACK of new data echoes. Returns whether that is of an original. */
  boolean isShownByTimestamp(long tsEcr) {
    hasRepairedLoss |= firstRetransmitTime != NONE && tsEcr >= firstRetransmitTime;
    return start != NONE && tsEcr >= 0 && !hasRepairedLoss;
  }

  boolean isShownByDsack(Segments.Range block) {
    return start != NONE && block.end() > start && --notReportedDuplicate == 0;
  }

  /** Is told that the reduction has been undone, or has since been justified by a mark. */
  void forget() {
    start = NONE;
  }
}
