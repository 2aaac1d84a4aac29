package dev.sojourn.experiment.path;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A sample in order. Every figure of an empty one is NaN. */
public final class Quantiles {
  private final double[] sorted;

  public Quantiles(DoubleStream values) {
    sorted = values.sorted().toArray();
  }

  public int size() {
    return sorted.length;
  }

  /** Returns the value with the nearest rank. */
  public double at(double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  public double median() {
    return at(0.5);
  }

  /** Returns the values between two shares of the way through. */
  public DoubleStream between(double from, double to) {
    return Arrays.stream(
        sorted, (int) Math.round(from * sorted.length), (int) Math.round(to * sorted.length));
  }

  public double mean() {
    return DoubleStream.of(sorted).average().orElse(Double.NaN);
  }
}
