package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.TaskTimes;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Tally;
import dev.sojourn.stats.support.Skewness;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Widens Student's interval across replications for the skewness and the bias of short runs. */
final class SkewedMeans {
  private static final int QUARTERS = 4;

  /** The ratio of variances is about 1 if a replication's quarters are independent. */
  private static final double LASTING = 20;

  private SkewedMeans() {}

  /**
   * Returns whether replications differ far more than the quarters of each one do, as when each
   * draws its routes once. Their differences are then no effect of being short, and cause no bias.
   */
  static boolean differThroughout(List<double[]> replications) {
    Tally means = new Tally();
    Tally[] deviations = new Tally[QUARTERS];
    Arrays.setAll(deviations, unused -> new Tally());
    for (double[] stretches : replications) {
      double[] quarters = new double[QUARTERS];
      Arrays.setAll(quarters, quarter -> meanOfQuarter(stretches, quarter));
      double mean = meanOf(quarters, 0, QUARTERS);
      for (int quarter = 0; quarter < QUARTERS; quarter++) {
        if (Double.isNaN(quarters[quarter])) {
          return false;
        }
        deviations[quarter].add(quarters[quarter] - mean);
      }
      means.add(mean);
    }
    double within = 0;
    for (Tally each : deviations) {
      within += each.standardDeviation() * each.standardDeviation() / (QUARTERS - 1);
    }
    return QUARTERS * means.standardDeviation() * means.standardDeviation() > LASTING * within;
  }

  private static double meanOfQuarter(double[] stretches, int quarter) {
    return meanOf(
        stretches,
        quarter * stretches.length / QUARTERS,
        (quarter + 1) * stretches.length / QUARTERS);
  }

  private static double meanOf(double[] values, int from, int to) {
    Tally tally = new Tally();
    for (int i = from; i < to; i++) {
      if (Double.isFinite(values[i])) {
        tally.add(values[i]);
      }
    }
    return tally.mean();
  }

  /**
   * Returns the skewness of a replication's mean, as far as its stretches show it. Ten replications
   * are too few to show skewness, but their 200 stretches are enough. Each is taken against the
   * same stretch of the others, so that what happens in all of them, such as an outage, does not
   * count.
   */
  static double skewnessWithin(List<double[]> replications) {
    int size = replications.size();
    int stretches = 0;
    double squares = 0;
    double cubes = 0;
    for (int i = 0; size > 2 && i < replications.get(0).length; i++) {
      Tally stretch = new Tally();
      for (double[] means : replications) {
        if (Double.isFinite(means[i])) {
          stretch.add(means[i]);
        }
      }
      stretches += stretch.count() > 0 ? 1 : 0;
      for (double[] means : replications) {
        double deviation = Double.isFinite(means[i]) ? means[i] - stretch.mean() : 0;
        squares += deviation * deviation;
        cubes += deviation * deviation * deviation;
      }
    }
    return stretches == 0
        ? 0
        : Skewness.ofValues(size, stretches, squares, cubes) / Math.sqrt(stretches);
  }

  /**
   * Returns the skewness of a sum of rare bursts of exponential size, as losses are, with the same
   * mean and spread. A figure that varies much beside its distance from a bound leans away from
   * that bound, though a few replications may not show it.
   */
  static double skewnessFromBounds(Tally values, boolean isNeverNegative, boolean isShare) {
    double mean = values.mean();
    return 1.5
        * values.standardDeviation()
        * ((isNeverNegative && mean > 0 ? 1 / mean : 0)
            - (isShare && mean < 1 ? 1 / (1 - mean) : 0));
  }

  /** Returns the skewness across replications, less the standard error that chance gives it. */
  static double skewnessAcross(MetricColumn values, Tally tally) {
    double n = (double) tally.count();
    double mean = tally.mean();
    double squares = 0;
    double cubes = 0;
    for (int i = 0; i < values.size(); i++) {
      double deviation = Double.isNaN(values.value(i)) ? 0 : values.value(i) - mean;
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    double skewness = Skewness.ofValues(n, 1, squares, cubes);
    double chance = n > 2 ? Math.sqrt(6 * n * (n - 1) / ((n - 2) * (n + 1) * (n + 3))) : 0;
    return Math.copySign(Math.max(0, Math.abs(skewness) - chance), skewness);
  }

  /**
   * Returns how far the mean over all messages lies above the mean of the replications' means. A
   * replication with more bursts has both more messages and longer delays, so weighing all alike
   * comes out low, and more replications do not mend that.
   */
  static double bias(MetricColumn values, double mean, IntToDoubleFunction weights) {
    double excess = 0;
    double total = 0;
    for (int i = 0; i < values.size(); i++) {
      double weight = weights.applyAsDouble(i);
      if (weight > 0 && !Double.isNaN(values.value(i))) {
        excess += weight * (values.value(i) - mean);
        total += weight;
      }
    }
    return total > 0 ? excess / total : 0;
  }

  /**
   * Returns the counts that add up to the number of things that a metric is a mean over, or none if
   * it is no such mean.
   */
  static List<Metric> countsBehind(Metric metric, List<Metric> builtIn) {
    boolean isStation = builtIn.contains(Metric.SERVED);
    if (!builtIn.contains(metric)) {
      return metric.unit() == Metric.Unit.SECONDS
          ? List.of(TaskTimes.finishedOf(metric.key().substring(0, metric.key().length() - 2)))
          : List.of();
    }
    if (metric.equals(Metric.LOSS_RATIO)) {
      return isStation
          ? List.of(Metric.SERVED, Metric.QUEUE_DROPS)
          : List.of(Metric.DELIVERED, Metric.DROPPED);
    }
    if (metric.equals(Metric.WAITING) || metric.equals(Metric.WAITED)) {
      return List.of(isStation ? Metric.SERVED : Metric.PACKETS);
    }
    return metric.equals(Metric.DELAY)
            || metric.equals(Metric.DELAY_P50)
            || metric.equals(Metric.JITTER)
        ? List.of(isStation ? Metric.SERVED : Metric.DELIVERED)
        : List.of();
  }

  /**
   * Stretches each side by the greatest of some skewnesses of single replications that lean to it,
   * and moves the end on the side of the bias out by that much.
   */
  static Estimate widen(Estimate student, double confidence, double bias, double... skewnesses) {
    double up = 0;
    double down = 0;
    for (double each : skewnesses) {
      up = Math.max(up, each);
      down = Math.max(down, -each);
    }
    // A mean of n has the skewness of one over √n. For very few, Student's long tails do some of
    // the work.
    double root = Math.sqrt((double) student.n() + 2);
    double reach = student.halfWidth();
    return new Estimate(
        student.mean(),
        student.mean() - reach * Skewness.stretch(down / root, confidence) + Math.min(0, bias),
        student.mean() + reach * Skewness.stretch(up / root, confidence) + Math.max(0, bias),
        student.n());
  }
}
