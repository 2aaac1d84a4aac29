package dev.sojourn.settings;

/**
 * How a recording is changed as it plays. Every time is worked out from the recording's own, so no
 * error builds up.
 */
public record Playback(
    @Setting(value = "How far into the recording to begin, in its own time.", byDefault = "0s")
        Time shift,
    @Setting(
            value = "What its times are multiplied by; 2 plays it at half speed.",
            byDefault = "1",
            min = 1e-6,
            max = 1e6)
        double stretch,
    @Setting(
            value = "What its sizes, rates or delays are multiplied by.",
            byDefault = "1",
            min = 1e-6,
            max = 1e6)
        double scale) {
  /** Plays a recording as it is. */
  public static final Playback AS_RECORDED = new Playback(Time.ZERO, 1, 1);

  /** Returns how long after the start of playing a time of the recording comes, in nanoseconds. */
  public long whenPlayed(long recordedNanos) {
    long shifted = recordedNanos - shift.nanos();
    return stretch == 1 ? shifted : Math.round((double) shifted * stretch);
  }

  /** Returns the time of the recording that plays so long after the start, in nanoseconds. */
  public double whenRecorded(long playedNanos) {
    return (double) playedNanos / stretch + (double) shift.nanos();
  }
}
