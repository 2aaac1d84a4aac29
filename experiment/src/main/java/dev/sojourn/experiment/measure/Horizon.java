package dev.sojourn.experiment.measure;

/** How long one replication runs and what of that is warm-up, in nanoseconds. */
public record Horizon(long warmup, long duration) {
  public long window() {
    return duration - warmup;
  }

  /**
   * Divides the measured time into equal parts, and returns the time at which one ends, counting
   * from 1.
   */
  public long endOf(int part, int parts) {
    return warmup + window() / parts * part + window() % parts * part / parts;
  }
}
