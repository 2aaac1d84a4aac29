package dev.sojourn.experiment.model;

import dev.sojourn.experiment.results.Metric;

/**
 * One metric's value so far, which is NaN if it has none.
 *
 * @param weight what it is a mean over; {@link #SUM} for a count, and NaN for anything else
 */
public record Measured(Metric metric, double value, double weight) {
  public static final double SUM = -1;

  static Measured count(Metric metric, long count) {
    return new Measured(metric, (double) count, SUM);
  }

  static Measured mean(Metric metric, double sum, double weight) {
    return new Measured(metric, sum / weight, weight);
  }

  static Measured plain(Metric metric, double value) {
    return new Measured(metric, value, Double.NaN);
  }
}
