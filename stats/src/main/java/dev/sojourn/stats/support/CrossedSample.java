package dev.sojourn.stats.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A sample of subjects, such as traces, that all met the same random numbers in each replication.
 * Luck that they share does not average out over subjects, and their spread does not show it. So
 * the mean's variance is that of a two-way layout in which subjects and replications are random.
 */
public final class CrossedSample {
  /** A value, and how far each replication fell from it. Where none varied there are none. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or shown
  private record Subject(double value, double[] luck) {
    double luckIn(int replication) {
      return luck.length == 0 ? 0 : luck[replication];
    }
  }

  private final List<Subject> subjects = new ArrayList<>();

  /** Adds a subject, with its value in each replication if that varied. NaN stands for none. */
  public void add(double value, List<Double> replications) {
    double[] luck =
        replications.size() < 2
            ? new double[0]
            : replications.stream()
                .mapToDouble(each -> Double.isFinite(each) ? each - value : 0)
                .toArray();
    subjects.add(new Subject(value, luck));
  }

  /** Returns the subjects' values, in the order that they were added. */
  public double[] values() {
    return subjects.stream().mapToDouble(Subject::value).toArray();
  }

  /** Returns their mean, or NaN if there are none. */
  public double mean() {
    return mean(values());
  }

  /** Returns this less a multiple of another sample of the same subjects, subject by subject. */
  public CrossedSample minus(double factor, CrossedSample other) {
    CrossedSample difference = new CrossedSample();
    for (int i = 0; i < subjects.size(); i++) {
      Subject one = subjects.get(i);
      Subject two = other.subjects.get(i);
      double[] luck = new double[replicationsOf(List.of(one, two))];
      Arrays.setAll(luck, r -> one.luckIn(r) - factor * two.luckIn(r));
      difference.subjects.add(new Subject(one.value - factor * two.value, luck));
    }
    return difference;
  }

  /** Returns how far the mean's interval reaches to each side, or NaN with under two subjects. */
  public double halfWidth(double confidence) {
    int count = subjects.size();
    if (count < 2) {
      return Double.NaN;
    }
    double ofSubjects = variance(values()) / count;
    double plain = quantile(count - 1, confidence) * Math.sqrt(ofSubjects);
    int replications = replicationsOf(subjects);
    if (replications == 0) {
      return plain;
    }
    double[] shared = new double[replications];
    Arrays.setAll(
        shared, r -> mean(subjects.stream().mapToDouble(each -> each.luckIn(r)).toArray()));
    double ofReplications = variance(shared) / replications;
    // Each subject's own noise is in both variances, and must count once.
    double residual = 0;
    for (Subject each : subjects) {
      residual +=
          variance(
              IntStream.range(0, replications)
                  .mapToDouble(r -> each.luckIn(r) - shared[r])
                  .toArray());
    }
    double added = ofReplications - residual / (count - 1) / count / replications;
    if (added <= 0) {
      return plain;
    }
    // Satterthwaite's degrees of freedom, in shares of the sum so that no square underflows.
    double sum = ofSubjects + added;
    double degrees =
        1 / (square(ofSubjects / sum) / (count - 1) + square(added / sum) / (replications - 1));
    return Math.max(plain, quantile(degrees, confidence) * Math.sqrt(sum));
  }

  /** Returns how many replications all that varied have, or 0 if none did. */
  private static int replicationsOf(List<Subject> subjects) {
    return subjects.stream()
        .mapToInt(each -> each.luck.length)
        .filter(length -> length > 0)
        .min()
        .orElse(0);
  }

  private static double quantile(double degrees, double confidence) {
    return PortableMath.rounded(
        TDistribution.of(degrees).inverseSurvivalProbability((1 - confidence) / 2));
  }

  /** Sums distances from the first, so that equal values give exactly that value. */
  private static double mean(double[] values) {
    return values.length == 0
        ? Double.NaN
        : values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> square(value - mean)).sum() / (values.length - 1);
  }

  private static double square(double value) {
    return value * value;
  }
}
