package dev.sojourn.experiment.measure;

/** How long one replication runs and what of that is warm-up, in nanoseconds. */
public record Horizon(long warmup, long duration) {
  public long window() {
    return duration - warmup;
  }

  /** Returns the end of the first so many of some equal parts of what is measured. */
  public long endOf(int part, int parts) {
    return warmup + window() / parts * part + window() % parts * part / parts;
  }
}
