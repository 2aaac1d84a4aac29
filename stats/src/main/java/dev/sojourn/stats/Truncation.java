package dev.sojourn.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Rules that say how much of a series' start is warm-up. */
public enum Truncation {
  /**
   * The cut that makes the standard error of the rest least, over means of five. It never lies in
   * the last tenth, and one in the second half means that the series is too short or never settles.
   */
  MSER_5,

  /**
   * Drops values until one is neither the least nor the greatest of the rest. It cuts very early.
   */
  MIN_MAX,

  /** Grows the batch size until the variance of batch means starts to fall, and drops one batch. */
  BATCH_VARIANCE;

  private static final int GROUP = 5;

  /** Returns how many values to drop. NaN stands for a missing value, and is skipped. */
  public int cut(double[] series) {
    return cut(series, 0.9);
  }

  /** Returns the same, but looks no further than a share of the series. */
  public int cut(double[] series, double latestShare) {
    int[] places =
        IntStream.range(0, series.length).filter(i -> !Double.isNaN(series[i])).toArray();
    double[] values = Arrays.stream(places).mapToDouble(i -> series[i]).toArray();
    int latest =
        (int) Arrays.stream(places).filter(place -> place < latestShare * series.length).count();
    int cut =
        switch (this) {
          case MSER_5 -> GROUP * leastError(meansOf(values, GROUP), latest / GROUP);
          case MIN_MAX -> Math.min(latest, firstInside(values));
          case BATCH_VARIANCE -> peakOfVariance(values, latest);
        };
    return cut == 0 ? 0 : places[cut - 1] + 1;
  }

  private static double[] meansOf(double[] values, int size) {
    return IntStream.range(0, values.length / size)
        .mapToDouble(i -> Arrays.stream(values, i * size, (i + 1) * size).sum() / size)
        .toArray();
  }

  private static int leastError(double[] means, int latest) {
    Tally rest = new Tally();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int cut = means.length - 1; cut >= 0; cut--) {
      rest.add(means[cut]);
      double n = (double) rest.count();
      // Spread at the level of rounding is none, or a constant series would be cut at random.
      double spread = Math.max(rest.standardDeviation(), 1e-9 * Math.abs(rest.mean()));
      double error = spread * spread * (n - 1) / (n * n);
      if (cut <= latest && error <= least) {
        least = error;
        best = cut;
      }
    }
    return best;
  }

  private static int firstInside(double[] values) {
    int first = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = values.length - 1; i >= 0; i--) {
      first = i == values.length - 1 || (values[i] >= least && values[i] <= greatest) ? i : first;
      least = Math.min(least, values[i]);
      greatest = Math.max(greatest, values[i]);
    }
    return first;
  }

  private static int peakOfVariance(double[] values, int latest) {
    double before = 0;
    int size = 1;
    for (; size <= Math.min(latest, values.length / 2); size++) {
      Tally means = new Tally();
      Arrays.stream(meansOf(values, size)).forEach(means::add);
      if (means.standardDeviation() <= before) {
        break;
      }
      before = means.standardDeviation();
    }
    return size - 1;
  }
}
