package dev.sojourn.netmodel.runtime.measure;

import dev.sojourn.stats.Histogram;
import java.util.Arrays;
import java.util.List;

/**
 * The delays of one flow or several, in nanoseconds. It looks at their own histograms, which go on
 * filling, since merging those costs too much to do at every look.
 */
public final class PooledDelays {
  private final Histogram[] parts;

  public PooledDelays(Histogram... parts) {
    this.parts = parts;
  }

  public static PooledDelays of(List<PooledDelays> all) {
    return new PooledDelays(
        all.stream().flatMap(each -> Arrays.stream(each.parts)).toArray(Histogram[]::new));
  }

  public long count() {
    long count = 0;
    for (Histogram each : parts) {
      count += each.count();
    }
    return count;
  }

  public double sum() {
    double sum = 0;
    for (Histogram each : parts) {
      sum += each.sum();
    }
    return sum;
  }

  /** Returns NaN if there are none. */
  public double mean() {
    return sum() / (double) count();
  }

  /** Returns NaN if there are none. */
  public double longest() {
    double longest = Double.NaN;
    for (Histogram each : parts) {
      longest = Double.isNaN(longest) || each.max() > longest ? each.max() : longest;
    }
    return longest;
  }

  /** Returns one flow's own histogram, or a new one of what several hold now. */
  public Histogram merged() {
    if (parts.length == 1) {
      return parts[0];
    }
    Histogram all = new Histogram();
    for (Histogram each : parts) {
      all.addAll(each);
    }
    return all;
  }
}
