package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/**
 * Which of the mechanisms of deployed TCPs a connection has. Each is null unless it is given, and
 * then follows the profile. With no profile, all are off.
 */
public record Mechanisms(
    @Setting("Whose defaults to take for these mechanisms, mss and header.")
        @Nullable Profile profile,
    @Setting("Whether to detect losses by time, and not by counting ACKs (RACK, RFC 8985).")
        @Nullable Boolean rack,
    @Setting("Whether to probe for lost tails before a timeout (TLP, RFC 8985); it needs rack.")
        @Nullable Boolean tlp,
    @Setting("Whether to reduce the window gradually in a recovery (RFC 6937).")
        @Nullable Boolean prr,
    @Setting("Whether the receiver reports duplicate segments (D-SACK, RFC 2883).")
        @Nullable Boolean dsack,
    @Setting("Whether a reduction is undone if D-SACK or timestamps show that nothing was lost.")
        @Nullable Boolean undo,
    @Setting(
            "Whether segments carry timestamps, so that every ACK measures the round trip (RFC"
                + " 7323).")
        @Nullable Boolean timestamps,
    @Setting("How the first slow start ends; the linux profile gives cubic hystart.")
        @Nullable SlowStart slowStart,
    @Setting(
            value =
                "How many of the first segments are acknowledged at once; 700 in the linux"
                    + " profile.",
            min = 0)
        @Nullable Integer quickAcks,
    @Setting("Whether BBR allows for ACKs that come in bunches.") @Nullable Boolean ackAggregation,
    @Setting("Whether the window is counted in whole segments, and reduced from its own size.")
        @Nullable Boolean wholeSegments,
    @Setting("Whether segments leave in bursts, as with segmentation offload.")
        @Nullable Boolean bursts,
    @Setting(
            "Whether min_rto is added to the smoothed round trip, instead of being the least"
                + " timeout.")
        @Nullable Boolean addMinRto,
    @Setting(value = "How late the timers of loss recovery run; 6ms in the linux profile.", max = 1)
        @Nullable Time timerSlack,
    @Setting(
            value = "The timeout before a round trip has been measured; 1s if not given.",
            positive = true,
            max = 60)
        @Nullable Time initialRto,
    @Setting(value = "Where the first slow start ends at the latest, in segments.", min = 2)
        @Nullable Integer initialSsthresh) {

  /** Has none of them. */
  public static final Mechanisms NONE = of(null);

  /** A set of defaults. */
  public enum Profile {
    /** Today's kernel, with large socket buffers. */
    LINUX
  }

  /** How a connection's first slow start may end before a loss. */
  public enum SlowStart {
    /** It does not. */
    STANDARD,
    /** When ACKs arrive in a long train, or the round trip grows. */
    HYSTART,
    /** When the round trip grows, after some rounds of slower growth (RFC 9406). */
    HYSTART_PLUS_PLUS
  }

  /** Returns a profile's, with nothing changed. */
  public static Mechanisms of(@Nullable Profile profile) {
    return new Mechanisms(
        profile, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
        null);
  }
}
