package dev.sojourn.stats.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A sorted sample, its moments, and the grid that its values were rounded to. */
final class SortedSample {
  private static final int MOST_DECIMALS = 9;

  final double[] sorted;
  final int size;
  final double mean;

  /** Divided by the size, as maximum likelihood has it. */
  final double variance;

  /** The distance between possible values, or 0 if there is none. */
  final double grid;

  SortedSample(double[] values, double grid) {
    sorted = values.clone();
    Arrays.sort(sorted);
    size = sorted.length;
    this.grid = grid;
    mean = meanOf(x -> x);
    variance = meanOf(x -> (x - mean) * (x - mean));
  }

  static SortedSample of(double[] values) {
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scale = Math.pow(10, decimals);
      if (Arrays.stream(values)
          .map(x -> Math.abs(x) * scale)
          .allMatch(x -> x < 1e15 && Math.abs(x - Math.rint(x)) <= 4 * Math.ulp(x))) {
        long divisor =
            Arrays.stream(values)
                .mapToLong(x -> Math.round(Math.abs(x) * scale))
                .reduce(0, SortedSample::gcd);
        return new SortedSample(values, (double) Math.max(1, divisor) / scale);
      }
    }
    return new SortedSample(values, 0);
  }

  private static long gcd(long one, long other) {
    return other == 0 ? one : gcd(other, one % other);
  }

  double min() {
    return sorted[0];
  }

  double max() {
    return sorted[size - 1];
  }

  double meanOf(DoubleUnaryOperator function) {
    return Arrays.stream(sorted).map(function).sum() / size;
  }

  /** Returns the position after the last value that equals the one at a position. */
  int endOfTies(int start) {
    int end = start + 1;
    while (end < size && sorted[end] == sorted[start]) {
      end++;
    }
    return end;
  }

  int distinct() {
    return 1 + (int) IntStream.range(1, size).filter(i -> sorted[i] != sorted[i - 1]).count();
  }

  /** A recorded zero stands for a small value that was rounded down. */
  double aboveZero(double value) {
    return Math.max(value, grid > 0 ? grid / 4 : mean * 1e-12);
  }

  /** Returns evenly spaced order statistics, on which a slow fit gives nearly the same. */
  SortedSample thinned(int most) {
    return size <= most
        ? this
        : new SortedSample(
            IntStream.range(0, most)
                .mapToDouble(i -> sorted[(int) ((i + 0.5) * size / most)])
                .toArray(),
            grid);
  }
}
