package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far the mean of some observations exceeds that of a baseline.
 *
 * @param relative the same as a share of the baseline's mean; NaN throughout if that is 0
 */
public record Difference(Estimate absolute, Estimate relative) {
  /**
   * For observations whose positions pair them, as common random numbers do. One list may go on
   * beyond the other. Each needs two values.
   */
  public static Difference paired(double[] baseline, double[] other, double confidence) {
    return of(baseline, other, Math.min(baseline.length, other.length), confidence);
  }

  /** For independent observations, by Welch's method. Each list needs two values. */
  public static Difference unpaired(double[] baseline, double[] other, double confidence) {
    return of(baseline, other, 0, confidence);
  }

  /** Returns the level for each of several intervals at which all hold together (Bonferroni). */
  public static double confidenceOfEach(double together, int intervals) {
    return 1 - (1 - together) / Math.max(1, intervals);
  }

  /** Returns whether the interval leaves out zero. */
  public boolean isShown() {
    return !absolute.covers(0);
  }

  private static Difference of(double[] baseline, double[] other, int pairs, double confidence) {
    checkArgument(
        baseline.length >= 2 && other.length >= 2, "each side needs at least two observations");
    StudentIntervals student = new StudentIntervals(confidence);
    double base = tally(Arrays.stream(baseline)).mean();
    double mean = tally(Arrays.stream(other)).mean();
    long n = pairs > 0 ? pairs : Math.min(baseline.length, other.length);
    double absolute = halfWidth(baseline, 1, other, pairs, student);
    // The error of a ratio r is that of (other - r × baseline), over the baseline's mean.
    double relative =
        base == 0
            ? Double.NaN
            : halfWidth(baseline, mean / base, other, pairs, student) / Math.abs(base);
    double share = base == 0 ? Double.NaN : (mean - base) / Math.abs(base);
    return new Difference(
        new Estimate(mean - base, mean - base - absolute, mean - base + absolute, n),
        new Estimate(share, share - relative, share + relative, n));
  }

  private static double halfWidth(
      double[] baseline, double factor, double[] other, int pairs, StudentIntervals student) {
    double ofBaseline = factor * factor * variance(Arrays.stream(baseline)) / baseline.length;
    double ofOther = variance(Arrays.stream(other)) / other.length;
    if (pairs == 0) {
      double sum = ofBaseline + ofOther;
      double degrees =
          sum
              * sum
              / (ofBaseline * ofBaseline / (baseline.length - 1)
                  + ofOther * ofOther / (other.length - 1));
      return sum == 0 ? 0 : student.quantile((long) (degrees + 1e-9)) * Math.sqrt(sum);
    }
    // The pairs, and then whatever the longer list has beyond them, are independent of each other.
    double paired =
        pairs
            * variance(
                IntStream.range(0, pairs)
                    .mapToDouble(
                        i -> other[i] / other.length - factor * baseline[i] / baseline.length));
    double beyond =
        ofBaseline * (baseline.length - pairs) / baseline.length
            + ofOther * (other.length - pairs) / other.length;
    return student.quantile(pairs - 1) * Math.sqrt(paired + beyond);
  }

  private static double variance(DoubleStream values) {
    double deviation = tally(values).standardDeviation();
    return deviation * deviation;
  }

  private static Tally tally(DoubleStream values) {
    Tally tally = new Tally();
    values.forEach(tally::add);
    return tally;
  }
}
