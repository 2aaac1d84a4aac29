package dev.sojourn.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A plain departure from a steady state, as seen in replications cut into 20 equal stretches. The
 * thresholds are high, since thousands of series may be looked at and each is correlated.
 *
 * @param early the mean before the change, or of the first quarter
 * @param late the mean after it, or of the last quarter
 * @param share how far into the series the change lies; 1 if it goes on to the end
 */
public record Drift(Shape shape, double early, double late, double share) {
  /** How many stretches each replication is cut into. */
  public static final int STRETCHES = 20;

  private static final int QUARTER = STRETCHES / 4;
  private static final int HALF = STRETCHES / 2;
  private static final double LEAST_BIAS = 0.05;

  /** What the series does. */
  public enum Shape {
    /** It rises to the very end. */
    GROWS,
    /** It falls to the very end. */
    FALLS,
    /** It moves from one level to another. */
    SHIFTS
  }

  /**
   * Takes each replication's means, with NaN for an empty stretch, and the least change that
   * matters.
   */
  public static Optional<Drift> find(List<double[]> replications, double leastChange) {
    double[] means = new double[STRETCHES];
    int[] counts = new int[STRETCHES];
    int gaps = 0;
    for (double[] run : replications) {
      for (int i = 0; i < STRETCHES; i++) {
        if (!Double.isNaN(run[i])) {
          means[i] += run[i];
          counts[i]++;
        }
      }
    }
    for (int i = 0; i < STRETCHES; i++) {
      means[i] /= counts[i];
      gaps += counts[i] == 0 ? 1 : 0;
    }
    if (!spans(means, leastChange)) {
      return Optional.empty();
    }
    boolean hasGaps = gaps > 2;
    return (hasGaps
            ? lateGrowth(means)
            : trend(means).or(() -> lateGrowth(means)).or(() -> shift(means, replications)))
        .filter(drift -> Math.abs(drift.late - drift.early) > leastChange);
  }

  /** Most of a large network's series hardly move, and need no closer look. */
  private static boolean spans(double[] means, double leastChange) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double mean : means) {
      least = mean < least ? mean : least;
      most = mean > most ? mean : most;
    }
    return most - least
        > Math.max(leastChange, LEAST_BIAS / 2 * Math.min(Math.abs(least), Math.abs(most)));
  }

  private static Optional<Drift> trend(double[] means) {
    double early = mean(means, 0, QUARTER);
    double late = mean(means, STRETCHES - QUARTER, STRETCHES);
    double way = Math.signum(late - early);
    boolean isSteep = Math.abs(late - early) > 2 * LEAST_BIAS * Math.abs(late);
    return isSteep && way * kendall(means, 0) >= 0.75 && way * kendall(means, HALF) >= 0.55
        ? Optional.of(new Drift(way > 0 ? Shape.GROWS : Shape.FALLS, early, late, 1))
        : Optional.empty();
  }

  /**
   * A load that starts late, or a backlog that hides the first stretches, shows only as an unbroken
   * last rise.
   */
  private static Optional<Drift> lateGrowth(double[] means) {
    int first = STRETCHES - 1;
    while (first > 0 && means[first - 1] < means[first]) {
      first--;
    }
    double late = means[STRETCHES - 1];
    OptionalDouble before = Arrays.stream(means, 0, first).filter(Double::isFinite).max();
    boolean isPlain =
        before.isPresent()
            ? STRETCHES - first >= QUARTER
                && late > 10 * Math.max(before.getAsDouble(), means[first])
            : STRETCHES - first > QUARTER && late - means[first] > 2 * LEAST_BIAS * late;
    return isPlain ? Optional.of(new Drift(Shape.GROWS, means[first], late, 1)) : Optional.empty();
  }

  /** Returns the share of later values that are higher, less that of those that are lower. */
  private static double kendall(double[] means, int from) {
    double sum = 0;
    int pairs = 0;
    for (int i = from; i < STRETCHES; i++) {
      for (int j = i + 1; j < STRETCHES; j++) {
        double sign = Math.signum(means[j] - means[i]);
        sum += Double.isNaN(sign) ? 0 : sign;
        pairs += Double.isNaN(sign) ? 0 : 1;
      }
    }
    return sum / pairs;
  }

  private static Optional<Drift> shift(double[] means, List<double[]> replications) {
    int split = 1;
    double greatest = contrast(means, split);
    for (int at = 2; at < STRETCHES - 3; at++) {
      double contrast = contrast(means, at);
      if (Double.compare(contrast, greatest) > 0) {
        greatest = contrast;
        split = at;
      }
    }
    double late = mean(means, split, STRETCHES);
    boolean matters = Math.abs(mean(means, 0, STRETCHES) - late) > LEAST_BIAS * Math.abs(late);
    // One rare burst in one replication looks like a shift in their mean, but not in the others.
    Tally changes = new Tally();
    for (double[] each : replications) {
      double change = mean(each, split, STRETCHES) - mean(each, 0, split);
      if (Double.isFinite(change)) {
        changes.add(change);
      }
    }
    boolean isConfirmed = changes.count() >= 3;
    boolean isPlain =
        isConfirmed
            ? greatest > 6
                && Math.abs(changes.mean())
                    > 3 * changes.standardDeviation() / Math.sqrt((double) changes.count())
            : greatest > 12;
    return matters && isPlain
        ? Optional.of(
            new Drift(Shape.SHIFTS, mean(means, 0, split), late, (double) split / STRETCHES))
        : Optional.empty();
  }

  /**
   * The t statistic of a split. A decaying start inflates its own spread, so the end's may stand
   * in.
   */
  private static double contrast(double[] means, int split) {
    double pooled =
        Math.sqrt((squares(means, 0, split) + squares(means, split, STRETCHES)) / (STRETCHES - 2));
    double atEnd =
        split <= HALF ? 1.3 * Math.sqrt(squares(means, HALF, STRETCHES) / (HALF - 1)) : pooled;
    double change = Math.abs(mean(means, 0, split) - mean(means, split, STRETCHES));
    double spread = Math.max(Math.min(pooled, atEnd), 1e-6 * change);
    return change > 0 ? change / (spread * Math.sqrt(1.0 / split + 1.0 / (STRETCHES - split))) : 0;
  }

  private static double squares(double[] values, int from, int to) {
    double mean = mean(values, from, to);
    double sum = 0;
    for (int i = from; i < to; i++) {
      double square = (values[i] - mean) * (values[i] - mean);
      sum += Double.isFinite(square) ? square : 0;
    }
    return sum;
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }
}
