package dev.sojourn.netmodel.runtime;

import dev.sojourn.stats.Histogram;

/** The latest delays of all flows, which go into their histograms a batch at a time. */
final class Delays {
  private static final int BATCH = 256;

  private final Histogram[] owners = new Histogram[BATCH];
  private final long[] values = new long[BATCH];
  private int count;

  void add(Histogram owner, long value) {
    owners[count] = owner;
    values[count] = value;
    if (++count == BATCH) {
      passOn();
    }
  }

  void passOn() {
    Histogram.addEach(owners, values, count);
    count = 0;
  }
}
