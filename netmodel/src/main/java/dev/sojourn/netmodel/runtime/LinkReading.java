package dev.sojourn.netmodel.runtime;

/** What one link direction did since measuring began. A mean of nothing is NaN. */
public record LinkReading(
    long packets,
    double utilization,
    double queueLength,
    long queueMax,
    double waitingSeconds,
    long queueDrops,
    long marks,
    long faultDrops,
    double lossBurst,
    long bitErrors) {
  /** The reading of a link that no route crosses. */
  static final LinkReading UNUSED = new LinkReading(0, 0, 0, 0, Double.NaN, 0, 0, 0, Double.NaN, 0);
}
