package dev.sojourn.experiment.scenario;

import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How long a scenario runs, how often, and how its intervals are made. */
public record RunSettings(
    @Setting(
            value =
                "The length of a replication, warm-up included; or {length_of: FILE}, with any plus"
                    + " and at_most.",
            positive = true)
        Time duration,
    @Setting(value = "How much of its start is not measured: a time, or auto.", byDefault = "0s")
        Warmup warmup,
    @Setting(
            value =
                "How many independent runs, or with a precision the fewest; 10, or 1 if nothing is"
                    + " random.",
            min = 1,
            max = RunSettings.MOST_REPLICATIONS)
        @Nullable Integer replications,
    @Setting(value = "The level of the intervals.", byDefault = "95%") Probability confidence,
    @Setting(value = "Where the intervals come from.", byDefault = "replications")
        IntervalMethod method,
    @Setting(
            value = "How narrow some intervals are to be; the run goes on until they are.",
            orOne = true)
        List<Precision> precision,
    @Setting("How far a precision may take the run.") @Nullable Budget budget,
    @Setting("Named stretches of the run, each with figures of its own.") List<TimeWindow> windows,
    @Setting(
            value = "Percentiles of delays and task times to add, such as 90% or 99.9%.",
            orOne = true)
        List<Probability> percentiles) {

  /** The most replications of one point. Pilot runs are numbered from here on. */
  public static final int MOST_REPLICATIONS = 1_000_000;

  /** The limits on how much may be run to reach a precision. */
  public record Budget(
      @Setting(
              value = "The most replications; 1000 if not given.",
              min = 2,
              max = MOST_REPLICATIONS)
          @Nullable Integer replications,
      @Setting(
              value = "The longest single run; 100 times the duration if not given.",
              positive = true)
          @Nullable Time duration) {}

  /** Copies its lists, so that it cannot change. */
  public RunSettings {
    precision = List.copyOf(precision);
    windows = List.copyOf(windows);
    percentiles = List.copyOf(percentiles);
  }

  /** Makes one with no windows, and only the usual percentiles. */
  public RunSettings(
      Time duration,
      Warmup warmup,
      @Nullable Integer replications,
      Probability confidence,
      IntervalMethod method,
      List<Precision> precision,
      @Nullable Budget budget) {
    this(
        duration,
        warmup,
        replications,
        confidence,
        method,
        precision,
        budget,
        List.of(),
        List.of());
  }
}
