package dev.sojourn.experiment.scenario;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/** A named stretch of each replication, which gets figures of its own. */
public record TimeWindow(
    @Setting("Its name in results.") String name,
    @Setting(value = "When it begins, which may be in the warm-up.", byDefault = "0s") Time from,
    @Setting(value = "When it ends; at the end of the run if not given.", positive = true)
        @Nullable Time until) {

  /** Returns when it ends, in a run of so many nanoseconds. */
  public long untilNanos(long duration) {
    return until == null ? duration : until.nanos();
  }
}
