package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Warns of 99th percentiles for which all replications together have too few samples. */
final class PercentileWarnings {
  private static final int MOST_FLOWS_NAMED = 3;

  private PercentileWarnings() {}

  static Optional<Warning> warning(Map<String, RowTally> flows, StudentIntervals intervals) {
    // With fewer samples, even the largest is too often below the true 99th percentile.
    long needed =
        (long) Math.ceil(StrictMath.log((1 - intervals.confidence()) / 2) / StrictMath.log(0.99));
    List<String> names = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>();
    flows.forEach(
        (name, flow) -> {
          List<String> ofFlow =
              flow.metrics().stream()
                  .filter(metric -> isBetween(flow.samplesBehind(metric, intervals), needed))
                  .map(Metric::key)
                  .toList();
          if (!ofFlow.isEmpty()) {
            names.add(name);
            keys.addAll(ofFlow);
          }
        });
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "few-samples",
                String.join(" and ", keys)
                    + " of "
                    // Naming a few of many would make a new warning for each point of a sweep.
                    + (flows.size() > MOST_FLOWS_NAMED ? "some flows" : NameList.of("flow", names))
                    + (keys.size() > 1 ? " rest" : " rests")
                    + " on under "
                    + needed
                    + " independent samples in all, too few for a 99th percentile, which may be far"
                    + " higher; lengthen the run, or add replications"));
  }

  private static boolean isBetween(double samples, long needed) {
    return samples > 0 && samples < needed;
  }
}
