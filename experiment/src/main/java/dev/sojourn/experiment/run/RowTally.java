package dev.sojourn.experiment.run;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.runtime.Meters;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metrics of one flow, link, protocol or medium across replications. */
final class RowTally {
  private final List<Metric> builtIn;
  private final Tally[] tallies;
  private @Nullable Map<Metric, Tally> own;
  private int replications;

  RowTally(List<Metric> builtIn) {
    this.builtIn = builtIn;
    this.tallies = new Tally[builtIn.size()];
    Arrays.setAll(tallies, unused -> new Tally());
  }

  void add(double[] row, List<Meters.Reading> readings) {
    replications++;
    for (int i = 0; i < row.length; i++) {
      addUnlessNaN(tallies[i], row[i]);
    }
    for (Meters.Reading reading : readings) {
      own = own != null ? own : new LinkedHashMap<>();
      Metric metric =
          reading.measure() == Host.Measure.COUNT
              ? Metric.counted(reading.name())
              : Metric.named(reading.name());
      addUnlessNaN(own.computeIfAbsent(metric, unused -> new Tally()), reading.value());
    }
  }

  private static void addUnlessNaN(Tally tally, double value) {
    if (!Double.isNaN(value)) {
      tally.add(value);
    }
  }

  /** Returns how many replications gave a built-in metric a value. */
  long countOf(Metric metric) {
    return tallies[builtIn.indexOf(metric)].count();
  }

  Estimates estimate(StudentIntervals intervals) {
    List<@Nullable Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < tallies.length; i++) {
      estimates.add(estimate(builtIn.get(i), tallies[i], intervals));
    }
    if (own == null) {
      return new Estimates(builtIn, estimates);
    }
    own.forEach((metric, tally) -> estimates.add(estimate(metric, tally, intervals)));
    return new Estimates(
        Stream.concat(builtIn.stream(), own.keySet().stream()).toList(), estimates);
  }

  private @Nullable Estimate estimate(Metric metric, Tally tally, StudentIntervals intervals) {
    // The mean of only those that finished in time would flatter them.
    boolean isTimeToFinish =
        metric.equals(Metric.COMPLETION)
            || metric.equals(Metric.CONVERGENCE)
            || metric.equals(Metric.STARTUP_CONVERGENCE);
    if (tally.count() < (isTimeToFinish ? replications : 1)) {
      return null;
    }
    // A protocol's own plain number may be negative, and a name does not bind it to a range.
    double least =
        tally.mean() >= 0
                && (builtIn.contains(metric)
                    || isTimeToFinish
                    || metric.unit() == Metric.Unit.COUNT)
            ? 0
            : Double.NEGATIVE_INFINITY;
    return intervals
        .estimate(tally)
        .limitedTo(
            least,
            metric.unit() == Metric.Unit.RATIO && tally.mean() <= 1 ? 1 : Double.POSITIVE_INFINITY);
  }
}
