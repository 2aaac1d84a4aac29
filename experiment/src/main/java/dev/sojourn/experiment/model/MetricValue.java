package dev.sojourn.experiment.model;

import dev.sojourn.experiment.results.Metric;

/**
 * One metric's value so far, which is NaN if it has none.
 *
 * @param weight what it is a mean over; {@link #SUM} for a count, and NaN for anything else
 */
public record MetricValue(Metric metric, double value, double weight) {
  public static final double SUM = -1;

  static MetricValue count(Metric metric, long count) {
    return new MetricValue(metric, (double) count, SUM);
  }

  static MetricValue mean(Metric metric, double sum, double weight) {
    return new MetricValue(metric, sum / weight, weight);
  }

  static MetricValue plain(Metric metric, double value) {
    return new MetricValue(metric, value, Double.NaN);
  }
}
