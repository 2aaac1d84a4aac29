package dev.sojourn.netmodel.link;

import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Playback;

/**
 * Mahimahi's link. Packets share the bytes of one chance and may span several, and what finds
 * nothing to carry is wasted.
 */
final class DeliveryChances implements Bandwidth {
  private final Opportunities trace;
  private final boolean loops;
  private final Playback playback;
  private final double bytesEach;

  DeliveryChances(Opportunities trace, boolean loops, Playback playback) {
    this.trace = trace;
    this.loops = loops;
    this.playback = playback;
    this.bytesEach = Opportunities.BYTES_EACH * playback.scale();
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
    long turn = loops ? (long) (playback.whenRecorded(nanos) / (double) trace.period()) : 0;
    long low = Math.max(0, turn - 1) * trace.size();
    for (long high = (turn + (loops ? 2 : 1)) * trace.size(); low < high; ) {
      long middle = (low + high) >>> 1;
      if (timeOfChance(middle) < nanos) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low * bytesEach;
  }

  @Override
  public long timeOf(double bytes) {
    return timeOfChance(Math.max(0, (long) Math.ceil(bytes / bytesEach * (1 - 1e-15)) - 1));
  }

  @Override
  public boolean comesInChances() {
    return true;
  }

  private long timeOfChance(long number) {
    long turn = number / trace.size();
    return turn > (loops ? Long.MAX_VALUE / 2 / trace.period() : 0)
        ? NEVER
        : playback.whenPlayed(turn * trace.period() + trace.time((int) (number % trace.size())));
  }

  @Override
  public String toString() {
    return LinkRecordings.describeLength(trace.period(), loops, playback);
  }
}
