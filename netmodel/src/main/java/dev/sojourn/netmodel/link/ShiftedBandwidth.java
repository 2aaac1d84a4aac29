package dev.sojourn.netmodel.link;

import dev.sojourn.settings.BitRate;

/** A bandwidth that is so many nanoseconds ahead of another. */
record ShiftedBandwidth(Bandwidth original, long aheadNanos) implements Bandwidth {
  @Override
  public BitRate mean() {
    return original.mean();
  }

  @Override
  public double bytesBefore(long nanos) {
    return original.bytesBefore(nanos + aheadNanos);
  }

  @Override
  public long timeOf(double bytes) {
    long time = original.timeOf(bytes);
    return time == NEVER ? NEVER : time - aheadNanos;
  }

  @Override
  public boolean comesInChances() {
    return original.comesInChances();
  }
}
