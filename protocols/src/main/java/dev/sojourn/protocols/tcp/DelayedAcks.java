package dev.sojourn.protocols.tcp;

/**
 * Decides which in-order segments the receiver acknowledges at once. Otherwise it is every second.
 */
final class DelayedAcks {
  /** After a pause the sender may be in slow start again, which a delayed ACK would hold up. */
  private static final int QUICK_AFTER_PAUSE = 16;

  private final boolean hasQuickAcks;
  private final long pauseNanos;
  private int quickLeft;
  private long lastDataTime;

  DelayedAcks(int quickAcks, long pauseNanos) {
    this.pauseNanos = pauseNanos;
    hasQuickAcks = quickAcks > 0;
    quickLeft = quickAcks;
  }

  /** Sees every segment. A duplicate shows that the sender has timed out, or lost ACKs. */
  boolean isUrgent(Segments.Data data, boolean isDuplicate, long now) {
    if (hasQuickAcks && (isDuplicate || now - lastDataTime > pauseNanos)) {
      quickLeft = Math.max(quickLeft, QUICK_AFTER_PAUSE);
    }
    lastDataTime = now;
    if (quickLeft == 0) {
      return data.isPushed();
    }
    quickLeft--;
    return true;
  }
}
