package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Figure;

/**
 * A figure, and the confidence interval's half-width that is wanted for it. A limit that was not
 * asked for is 0.
 */
public record PrecisionTarget(Figure figure, double relative, double absolute) {
  /** Returns the greatest half-width that will do for a mean. */
  public double halfWidthFor(double mean) {
    return Math.max(absolute, relative * Math.abs(mean));
  }
}
