package dev.sojourn.formats.series;

/** What one line of ping's output says. */
sealed interface PingLine {
  /** Stands for the round trip of a probe with no reply. */
  double LOST = Double.NaN;

  /** Stands for the round trip of a reply too short to carry a time. */
  double UNTIMED = -1;

  /** Stands for a number that a line does not give. */
  long NONE = -1;

  /** The first line of a run. Windows numbers no probes, so its first number is {@link #NONE}. */
  record Start(long firstNumber, boolean isEnglish) implements PingLine {}

  /**
   * A reply, or word that a numbered probe has none.
   *
   * @param roundTrip in seconds
   * @param isBound whether the time was given as in {@code <1ms}
   * @param isFlagged whether it ends in a remark such as {@code (DUP!)}
   */
  record Probe(long number, double roundTrip, boolean isBound, boolean isFlagged)
      implements PingLine {}

  /** Free text, which Windows may print in place of a lost probe's reply. */
  record Sentence(String text, boolean isKnownFailure) implements PingLine {}

  /**
   * A run's totals.
   *
   * @param unprinted replies that came too late to get a line, which BSD counts
   */
  record Summary(long sent, long received, long unprinted, long millis, boolean isOfWindows)
      implements PingLine {}

  /** The command as it was typed, with the seconds given to {@code -i}. */
  record Command(double interval) implements PingLine {}

  /**
   * An error of the host's own.
   *
   * @param endsRun whether ping gives up, as for a name that does not resolve; otherwise one probe
   *     was not sent
   */
  record Failure(boolean endsRun) implements PingLine {}

  /** A line that says nothing about the probes. */
  enum Other implements PingLine {
    /** Blank, a comment, or surely ping's own. */
    ROUTINE,
    /** A router's error with no probe's number. The run's numbers show the loss. */
    ICMP_ERROR,
    /** Looks like a continuation of the summary, and counts as one if it is next to a summary. */
    BESIDE_SUMMARY,
    UNKNOWN
  }

  /** A line, and the time that ping or a script put before or after it, or else the empty text. */
  record Stamped(String stamp, PingLine line) {}
}
