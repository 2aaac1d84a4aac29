package dev.sojourn.protocols.tcp;

import java.util.Arrays;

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
  private boolean hasRepairedLoss;

  /** Where each retransmission of this recovery starts, until a D-SACK reports it. */
  private long[] unreported = {};

  private int unreportedCount;
  private long retransmissions;
  private long dsacks;

  /**
   * Takes whether any outstanding data has been retransmitted already, as its ACK is yet to come.
   */
  void onRecoveryBegun(long sndUna, boolean hasEarlierRetransmissions) {
    start = sndUna;
    firstRetransmitTime = hasEarlierRetransmissions ? firstRetransmitTime : NONE;
    unreportedCount = 0;
    hasRepairedLoss = false;
  }

  void onRetransmitted(long position, long now) {
    retransmissions++;
    firstRetransmitTime = firstRetransmitTime == NONE ? now : firstRetransmitTime;
    if (unreportedCount == unreported.length) {
      unreported = Arrays.copyOf(unreported, 2 * unreportedCount + 4);
    }
    unreported[unreportedCount++] = position;
  }

  /**
   * RFC 3708, 3: counts a D-SACK, and returns false if they outnumber the retransmissions. The
   * network must then be duplicating.
   */
  boolean mayExplainDsack() {
    return ++dsacks <= retransmissions;
  }

  /** Takes the time that an ACK of new data echoes. Returns whether that is of an original. */
  boolean isShownByTimestamp(long tsEcr) {
    hasRepairedLoss |= firstRetransmitTime != NONE && tsEcr >= firstRetransmitTime;
    return start != NONE && tsEcr >= 0 && !hasRepairedLoss;
  }

  /** Returns whether the block is the last of this recovery's retransmissions to be reported. */
  boolean isShownByDsack(Segments.Range block) {
    for (int i = 0; i < unreportedCount && start != NONE; i++) {
      if (unreported[i] == block.start()) {
        unreported[i] = unreported[--unreportedCount];
        return unreportedCount == 0;
      }
    }
    return false;
  }

  /** Is told that the reduction has been undone, or has since been justified by a mark. */
  void forget() {
    start = NONE;
  }
}
