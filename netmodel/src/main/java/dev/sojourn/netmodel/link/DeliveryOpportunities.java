package dev.sojourn.netmodel.link;

import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Playback;

/**
 * Mahimahi's link. Packets share the bytes of one opportunity and may span several, and what finds
 * nothing to carry is wasted.
 */
final class DeliveryOpportunities implements Bandwidth {
  private final Opportunities trace;
  private final boolean loops;
  private final Playback playback;
  private final double bytesEach;
  private final int last;
  private final long lastTurn;

  /**
   * The period is cut into as many equal slots as there are opportunities, so a search is short.
   */
  private final int[] firstInSlot;

  private final double slotsPerNano;

  DeliveryOpportunities(Opportunities trace, boolean loops, Playback playback) {
    this.trace = trace;
    this.loops = loops;
    this.playback = playback;
    this.bytesEach = Opportunities.BYTES_EACH * playback.scale();
    last = trace.size() - 1;
    lastTurn = loops ? Long.MAX_VALUE / 2 / trace.period() : 0;
    slotsPerNano = trace.size() / (double) trace.period();
    firstInSlot = new int[trace.size() + 1];
    for (int i = 0; i <= last; i++) {
      firstInSlot[slotOf(trace.time(i)) + 1]++;
    }
    for (int slot = 0; slot <= last; slot++) {
      firstInSlot[slot + 1] += firstInSlot[slot];
    }
  }

  @Override
  public BitRate mean() {
    return new BitRate(
        Math.max(
            1e-6,
            Math.min(1e18, trace.meanBitsPerSecond() * playback.scale() / playback.stretch())));
  }

  @Override
  public double bytesBefore(long nanos) {
    double recorded = playback.whenRecorded(nanos);
    long turn = loops ? (long) (recorded / (double) trace.period()) : 0;
    int index = firstFrom((long) recorded - turn * trace.period());
    // Rounding, and opportunities at the very end of a turn, can put that a little off.
    while (turn + index > 0
        && (index > 0 ? timeOfOpportunity(turn, index - 1) : timeOfOpportunity(turn - 1, last))
            >= nanos) {
      turn -= index == 0 ? 1 : 0;
      index = index == 0 ? last : index - 1;
    }
    while ((index <= last ? timeOfOpportunity(turn, index) : timeOfOpportunity(turn + 1, 0))
        < nanos) {
      turn += index > last ? 1 : 0;
      index = index > last ? 1 : index + 1;
    }
    return (double) (turn * trace.size() + index) * bytesEach;
  }

  /**
   * Returns the index of the first opportunity at or after a time of the recording, or their
   * number.
   */
  private int firstFrom(long time) {
    int slot = slotOf(time);
    int low = firstInSlot[slot];
    for (int high = firstInSlot[slot + 1]; low < high; ) {
      int middle = (low + high) >>> 1;
      if (trace.time(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int slotOf(long time) {
    return Math.max(0, Math.min(last, (int) ((double) time * slotsPerNano)));
  }

  @Override
  public long timeOf(double bytes) {
    long number = Math.max(0, (long) Math.ceil(bytes / bytesEach * (1 - 1e-15)) - 1);
    long turn = number / trace.size();
    return timeOfOpportunity(turn, (int) (number - turn * trace.size()));
  }

  @Override
  public boolean comesInChances() {
    return true;
  }

  private long timeOfOpportunity(long turn, int index) {
    return turn > lastTurn ? NEVER : playback.whenPlayed(turn * trace.period() + trace.time(index));
  }

  @Override
  public String toString() {
    return LinkRecordings.describeLength(trace.period(), loops, playback);
  }
}
