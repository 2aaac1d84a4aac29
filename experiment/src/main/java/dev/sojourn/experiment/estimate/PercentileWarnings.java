package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.stats.StudentIntervals;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Warns of percentiles for which all replications together have too few samples. */
final class PercentileWarnings {
  private static final int MOST_FLOWS_NAMED = 3;

  /** The flows and metrics that lack samples for one percentile. */
  private record Lacking(Set<String> flows, Set<String> keys, Set<String> windows) {}

  private PercentileWarnings() {}

  /** Takes the flows of each window, or under an empty name those of all the measured time. */
  static List<Warning> warnings(
      Map<String, Map<String, RowTally>> windows, StudentIntervals intervals) {
    Map<Double, Lacking> byShare = new TreeMap<>();
    windows.forEach(
        (window, flows) ->
            flows.forEach(
                (name, flow) -> {
                  for (Metric metric : flow.metrics()) {
                    double samples = flow.samplesBehind(metric, intervals);
                    double share = samples > 0 ? PercentileNames.shareOf(metric.key()) : 0;
                    if (share > 0 && share < 1 && samples < (double) needed(share, intervals)) {
                      Lacking lacking =
                          byShare.computeIfAbsent(
                              share,
                              unused ->
                                  new Lacking(
                                      new LinkedHashSet<>(),
                                      new LinkedHashSet<>(),
                                      new LinkedHashSet<>()));
                      lacking.flows().add(name);
                      lacking.keys().add(metric.key());
                      lacking.windows().add(window);
                    }
                  }
                }));
    // Naming a few of many would make a new warning for each point of a sweep.
    boolean areMany = windows.values().stream().anyMatch(flows -> flows.size() > MOST_FLOWS_NAMED);
    return byShare.entrySet().stream()
        .map(each -> warning(each.getKey(), each.getValue(), areMany, intervals))
        .toList();
  }

  /** With fewer samples, even the most extreme is too often short of the true percentile. */
  private static long needed(double share, StudentIntervals intervals) {
    return (long)
        Math.ceil(
            StrictMath.log((1 - intervals.confidence()) / 2)
                / StrictMath.log(Math.max(share, 1 - share)));
  }

  private static Warning warning(
      double share, Lacking lacking, boolean areMany, StudentIntervals intervals) {
    boolean isOfWindows = !lacking.windows().contains("");
    String ordinal = PercentileNames.ordinal(share);
    return new Warning(
        "few-samples",
        String.join(" and ", lacking.keys())
            + " of "
            + (areMany ? "some flows" : NameList.of("flow", List.copyOf(lacking.flows())))
            + (isOfWindows ? " in " + NameList.of("window", List.copyOf(lacking.windows())) : "")
            + (lacking.keys().size() > 1 ? " rest" : " rests")
            + " on under "
            + needed(share, intervals)
            + " independent samples in all, too few for "
            + (ordinal.matches("8.*|1[18]\\D.*") ? "an " : "a ")
            + ordinal
            + " percentile, which may be far "
            + (share < 0.5 ? "lower" : "higher")
            + "; lengthen the "
            + (isOfWindows ? "window" : "run")
            + ", or add replications");
  }
}
