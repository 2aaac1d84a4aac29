package dev.sojourn.experiment.compare;

import dev.sojourn.experiment.results.Figure;
import dev.sojourn.stats.Difference;
import org.jspecify.annotations.Nullable;

/**
 * How one figure of some results differs from a baseline's.
 *
 * @param difference null if either side has no value, or too few observations to tell
 */
public record Contrast(
    Figure figure, double baseline, double other, @Nullable Difference difference, Basis basis) {
  /** What a difference's interval rests on. */
  public enum Basis {
    /** Observations that share their random numbers. */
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
