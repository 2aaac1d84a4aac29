package dev.sojourn.netmodel.runtime.link;

import dev.sojourn.netmodel.link.Bandwidth;

/** A transmitter whose bandwidth varies. Its position counts the bytes sent or wasted so far. */
public final class VaryingTransmitter {

  private final Bandwidth bandwidth;
  private final boolean comesInChances;
  private double position;
  private long freeAt = -1;

  /**
   * The first opportunity that is not yet spent, or -1 if the position has moved since that was
   * found.
   */
  private long nextOpportunity = -1;

  private int lastBytes;
  private double begun;
  private double sentAtReset;
  private double possibleAtReset;

  public VaryingTransmitter(Bandwidth bandwidth) {
    this.bandwidth = bandwidth;
    this.comesInChances = bandwidth.comesInChances();
  }

  /** Returns when a packet that starts at a time has been sent, which may be never. */
  public long finish(long start, int bytes) {
    // Back to back, nothing is wasted, and so the rounding of times cannot build up.
    if (start > Math.max(freeAt, nextOpportunity)) {
      position = Math.max(position, bandwidth.bytesBefore(start));
    }
    nextOpportunity = -1;
    position += bytes;
    begun += bytes;
    lastBytes = bytes;
    freeAt = bytes == 0 ? start : Math.max(start, bandwidth.timeOf(position));
    return freeAt;
  }

  /** Wastes what is left of this instant's opportunities, for a packet that finds none waiting. */
  public void missOpportunitiesAt(long now) {
    if (comesInChances) {
      position = Math.max(position, bandwidth.bytesBefore(now + 1));
      nextOpportunity = -1;
    }
  }

  /** Returns when a free transmitter can next begin a packet, which may be never. */
  public long nextOpportunity(long now) {
    if (!comesInChances) {
      return now;
    }
    if (now > nextOpportunity) {
      if (now > freeAt) {
        position = Math.max(position, bandwidth.bytesBefore(now));
      }
      // Just past what is spent: by more than rounding, and by less than the smallest opportunity.
      nextOpportunity = bandwidth.timeOf(position * (1 + 1e-13) + 1e-9);
    }
    return nextOpportunity;
  }

  public void reset(long now) {
    sentAtReset = sent(now);
    possibleAtReset = bandwidth.bytesBefore(now);
  }

  /** Returns the share that was sent of what could have been. */
  public double utilization(long now) {
    double possible = possible(now);
    return possible > 0 ? Math.max(0, Math.min(1, (sent(now) - sentAtReset) / possible)) : 0;
  }

  public double possible(long now) {
    return bandwidth.bytesBefore(now) - possibleAtReset;
  }

  private double sent(long now) {
    return begun - Math.max(0, Math.min(lastBytes, position - bandwidth.bytesBefore(now)));
  }
}
