package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.TimeWindow;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Fairness;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/**
 * Warns when Jain's index reflects when flows ran rather than how they shared. That happens because
 * each goodput is averaged over the whole measured time.
 */
final class FairnessWarning {
  /** Flows that share equally must be able to reach this index. */
  private static final double LEAST_INDEX = 0.99;

  /**
   * Flows must also be active for this share of the whole span, since flows that take turns get a
   * high index too.
   */
  private static final double LEAST_SHARE_OF_SPAN = 0.8;

  private FairnessWarning() {}

  static Optional<Warning> warning(
      List<RunningFlow> flows, long warmup, long end, List<TimeWindow> windows) {
    long[] starts =
        flows.stream().mapToLong(flow -> Math.min(end, Math.max(warmup, flow.start()))).toArray();
    long[] ends =
        flows.stream().mapToLong(flow -> Math.max(warmup, flow.activeUntil(end))).toArray();
    double[] lengths = new double[flows.size()];
    Arrays.setAll(lengths, i -> (double) Math.max(0, ends[i] - starts[i]));
    LongSummaryStatistics from = Arrays.stream(starts).summaryStatistics();
    LongSummaryStatistics until = Arrays.stream(ends).summaryStatistics();
    double mean = Arrays.stream(lengths).average().orElse(0);
    // A window in which all of them run shows how they share.
    boolean isShown =
        windows.stream()
            .anyMatch(
                window ->
                    flows.stream()
                        .allMatch(
                            flow ->
                                flow.runsThrough(
                                    window.from().nanos(), window.untilNanos(end), end)));
    if (flows.size() < 2
        || isShown
        || mean == 0
        || (Fairness.jain(lengths) >= LEAST_INDEX
            && mean >= LEAST_SHARE_OF_SPAN * (double) (until.getMax() - from.getMin()))) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "uneven-lifetimes",
            "the flows run at different times, and goodput is taken over all the measured time, so"
                + " the fairness index does not show how they share; "
                + (flows.stream().allMatch(RunningFlow::isFinite)
                    ? "compare their completion_s instead"
                    : from.getMax() < until.getMin()
                        ? "to see that, add one of run.windows for the time when all run, from "
                            + seconds(from.getMax())
                            + " to "
                            + seconds(until.getMin())
                        : "they are never all running at once")));
  }

  private static String seconds(long nanos) {
    return Decimals.format(Nanos.toSeconds(nanos), 3) + "s";
  }
}
