package dev.sojourn.experiment.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One replication's means of the tracked figures, over equal intervals of time called stretches.
 */
public final class Trends {
  /** A pilot run is cut finely, to place the end of the warm-up. */
  public static final int PILOT_STRETCHES = 1000;

  /** By series; null for one that stayed at zero. A stretch with nothing in it is NaN. */
  public final float[] @Nullable [] means;

  private final int stretches;
  private final double[] sums;
  private final double[] weights;
  private int closed;
  private double closedSeconds;

  public Trends(int series, int stretches) {
    this.stretches = stretches;
    means = new float[series][];
    sums = new double[series];
    weights = new double[series];
  }

  /**
   * Notes a series' running totals since measuring began. A series that is not tracked is ignored.
   */
  public void note(int series, double sum, double weight) {
    if (series >= means.length) {
      return;
    }
    float[] row = means[series];
    if (row == null && sum > 0) {
      row = new float[stretches];
      Arrays.fill(row, 0, closed, weights[series] > 0 ? 0 : Float.NaN);
      means[series] = row;
    }
    if (row != null) {
      row[closed] =
          weight > weights[series]
              ? (float) (Math.max(0, sum - sums[series]) / (weight - weights[series]))
              : Float.NaN;
    }
    sums[series] = sum;
    weights[series] = weight;
  }

  /** Notes a time average. It need not be called while the level stays at zero. */
  public void noteLevel(int series, double area, double seconds) {
    if (series < means.length) {
      weights[series] = closedSeconds;
      note(series, area, seconds);
    }
  }

  public void closeStretch(double seconds) {
    closedSeconds = seconds;
    closed++;
  }

  /** Returns a series from each replication in which it was ever above zero. */
  public static List<double[]> across(List<float[] @Nullable []> replications, int series) {
    List<double[]> across = new ArrayList<>(0);
    for (float[][] all : replications) {
      float[] row = all[series];
      if (row != null) {
        double[] means = new double[row.length];
        for (int i = 0; i < row.length; i++) {
          means[i] = row[i];
        }
        across.add(means);
      }
    }
    return across;
  }
}
