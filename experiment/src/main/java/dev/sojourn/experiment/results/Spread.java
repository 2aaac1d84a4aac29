package dev.sojourn.experiment.results;

import dev.sojourn.stats.Estimate;
import java.util.List;

/**
 * How one figure is distributed across the files of a {@link FileSet}. Each file gives one value,
 * the mean of its replications, and all files weigh the same.
 *
 * @param values those of the files that have the figure, in rising order; there is at least one
 * @param mean their mean, with an interval that takes the files for an independent sample
 * @param missing how many files were run and have no value, which can bias everything else here
 */
public record Spread(List<Double> values, Estimate mean, int missing) {
  /** Copies and sorts the values. */
  public Spread {
    values = values.stream().sorted().toList();
  }

  /** Returns the median. */
  public double median() {
    return quantile(0.5);
  }

  /**
   * Returns the value a share of the way from the least, at 0, to the greatest, at 1. It is
   * interpolated between neighbours, as NumPy and R do by default.
   */
  public double quantile(double share) {
    double position = share * (values.size() - 1);
    double below = values.get((int) position);
    return below
        + (position - Math.floor(position)) * (values.get((int) Math.ceil(position)) - below);
  }
}
