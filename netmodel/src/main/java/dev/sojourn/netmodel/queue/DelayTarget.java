package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.util.Optional;

/** What CoDel aims for. */
public record DelayTarget(
    @Setting(value = "The wait that it tolerates for good.", byDefault = "5ms", positive = true)
        Time target,
    @Setting(
            value = "How long it tolerates more; about the longest round trip.",
            byDefault = "100ms",
            positive = true)
        Time interval,
    @Setting(
            value = "Whether packets that can be marked are, instead of being dropped.",
            byDefault = "true")
        boolean ecn) {
  /** The values of RFC 8289. */
  public static final DelayTarget DEFAULT = new DelayTarget(Time.millis(5), Time.millis(100), true);

  /** See {@link QueueDiscipline#whyTooSmall}. */
  Optional<String> whyOutOfReach(Room room, double bitsPerSecond, double packetBytes) {
    double packetSeconds = 8 * packetBytes / bitsPerSecond;
    return room.whyBelow(
        target,
        "CoDel",
        bitsPerSecond,
        packetBytes,
        "before CoDel can act; give it room for about "
            + Decimals.format(interval.value() / packetSeconds, 2)
            + " packets");
  }
}
