package dev.sojourn.formats.series;

import java.util.List;

/**
 * The probes of one run of ping, in the order in which they were sent.
 *
 * @param interval the seconds between probes by the summary or the command, or NaN
 * @param waitsForReplies whether a probe is only sent once the last is answered or given up
 * @param start the stamp on or before its first line, in seconds after the first such; or NaN
 */
record PingRun(List<Outcome> probes, double interval, boolean waitsForReplies, double start) {
  PingRun(List<Outcome> probes, double interval, boolean waitsForReplies) {
    this(probes, interval, waitsForReplies, Double.NaN);
  }

  PingRun startingAt(double seconds) {
    return new PingRun(probes, interval, waitsForReplies, seconds);
  }

  /**
   * What became of a probe.
   *
   * @param roundTrip in seconds, or {@link PingLine#LOST} or {@link PingLine#UNTIMED}
   * @param stamp when its line was printed, in seconds after the log's first stamp; or NaN
   */
  record Outcome(double roundTrip, double stamp) {
    static final Outcome UNSEEN = new Outcome(PingLine.LOST, Double.NaN);

    boolean isLost() {
      return Double.isNaN(roundTrip);
    }
  }
}
