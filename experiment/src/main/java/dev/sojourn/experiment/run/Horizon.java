package dev.sojourn.experiment.run;

/** How long one replication runs and what of that is warm-up, in nanoseconds. */
record Horizon(long warmup, long duration) {
  long window() {
    return duration - warmup;
  }

  /** Returns the end of the first so many of some equal parts of what is measured. */
  long endOf(int part, int parts) {
    return warmup + window() / parts * part + window() % parts * part / parts;
  }
}
