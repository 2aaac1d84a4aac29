package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;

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
}
