package dev.sojourn.experiment.run;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One flow's or link's metrics across replications. */
final class RowTally {
  private final List<Metric> metrics;
  private final Tally[] tallies;
  private int replications;

  RowTally(List<Metric> metrics) {
    this.metrics = metrics;
    this.tallies = new Tally[metrics.size()];
    Arrays.setAll(tallies, unused -> new Tally());
  }

  void add(double[] row) {
    replications++;
    for (int i = 0; i < row.length; i++) {
      if (!Double.isNaN(row[i])) {
        tallies[i].add(row[i]);
      }
    }
  }

  /** Returns how many replications gave the metric a value. */
  long countOf(Metric metric) {
    return tallies[metrics.indexOf(metric)].count();
  }

  Estimates estimate(StudentIntervals intervals) {
    @Nullable Estimate[] estimates = new Estimate[tallies.length];
    for (int i = 0; i < tallies.length; i++) {
      Metric metric = metrics.get(i);
      // The mean of only those that finished in time would flatter the flow.
      long needed = metric.equals(Metric.COMPLETION) ? replications : 1;
      if (tallies[i].count() >= needed) {
        double greatest = metric.unit() == Metric.Unit.RATIO ? 1 : Double.POSITIVE_INFINITY;
        estimates[i] = intervals.estimate(tallies[i]).limitedTo(0, greatest);
      }
    }
    return new Estimates(metrics, Arrays.asList(estimates));
  }
}
