package dev.sojourn.experiment.compare;

import dev.sojourn.experiment.results.Figure;
import dev.sojourn.stats.Difference;
import org.jspecify.annotations.Nullable;

/**
 * How one figure of some results differs from a baseline's.
 *
 * @param difference null if either side has no value, or too few observations to tell
 * @param files is there if it is across the files of a sweep. The values and their difference are
 *     then means over the files for which both sides have a value.
 */
public record Contrast(
    Figure figure,
    double baseline,
    double other,
    @Nullable Difference difference,
    Basis basis,
    @Nullable PerFile files) {

  /** Makes the contrast of two points. */
  public Contrast(
      Figure figure, double baseline, double other, @Nullable Difference difference, Basis basis) {
    this(figure, baseline, other, difference, basis, null);
  }

  /**
   * How the files that both sides ran divide up.
   *
   * @param higher those in which the other's value is above the baseline's
   * @param onlyBaseline those in which only the baseline has a value
   * @param medianDifference the median of the other's value less the baseline's, or NaN
   */
  public record PerFile(
      int higher,
      int lower,
      int equal,
      int onlyBaseline,
      int onlyOther,
      int neither,
      double medianDifference) {
    /** Returns in how many files both sides have a value. */
    public int pairs() {
      return higher + lower + equal;
    }

    /** Returns in how many files a side has none. */
    public int missing() {
      return onlyBaseline + onlyOther + neither;
    }
  }

  /** What a difference's interval rests on. */
  public enum Basis {
    /** Observations that share their random numbers, or their file. */
    PAIRED,
    UNPAIRED,
    /** Nothing is random on either side. */
    EXACT,
    /** One side has no value, or a single random run. */
    NONE
  }

  /** Returns whether a difference is shown. */
  public boolean isShown() {
    return difference != null && difference.isShown();
  }
}
