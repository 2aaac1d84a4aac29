package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One run cut into successive blocks, each with a sum and the weight that it is over: delays and
 * their number, say, or the area under a level and its time. Their mean is the ratio of the totals.
 */
public final class Blocks {
  private static final int MOST = 2560;

  private double[] sums = new double[16];
  private double[] weights = new double[16];
  private int size;

  /** How many additions make a block, and how many the last block has had. */
  private long perBlock = 1;

  private long inLast = 1;

  /** Makes an empty series. */
  public Blocks() {}

  /** Returns the blocks of successive observations. */
  public static Blocks of(double... observations) {
    Blocks blocks = new Blocks();
    Arrays.stream(observations).forEach(value -> blocks.add(value, 1));
    return blocks;
  }

  /** Adds the next block. Beyond 2,560 blocks, neighbours are merged, so memory stays bounded. */
  public void add(double sum, double weight) {
    if (!Double.isFinite(sum) || !(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException(
          "a block needs a finite sum and a weight from 0 up, but got " + sum + " and " + weight);
    }
    if (inLast == perBlock) {
      open();
    }
    sums[size - 1] += sum;
    weights[size - 1] += weight;
    inLast++;
  }

  private void open() {
    if (size == MOST) {
      size /= 2;
      perBlock *= 2;
      for (int i = 0; i < size; i++) {
        sums[i] = sums[2 * i] + sums[2 * i + 1];
        weights[i] = weights[2 * i] + weights[2 * i + 1];
      }
    } else if (size == sums.length) {
      sums = Arrays.copyOf(sums, Math.min(MOST, 2 * size));
      weights = Arrays.copyOf(weights, sums.length);
    }
    sums[size] = 0;
    weights[size++] = 0;
    inLast = 0;
  }

  /** Returns the number of blocks. */
  public int size() {
    return size;
  }

  /** Returns the sum of all weights. */
  public double weight() {
    return Arrays.stream(weights, 0, size).sum();
  }

  /** Returns the mean, which is NaN if nothing has any weight. */
  public double mean() {
    return Arrays.stream(sums, 0, size).sum() / weight();
  }

  /** Returns how many of so many batches have any weight. */
  int filled(int batches) {
    return (int)
        IntStream.range(0, size)
            .filter(i -> weights[i] > 0)
            .map(i -> (int) ((long) i * batches / size))
            .distinct()
            .count();
  }

  int filled() {
    return filled(size);
  }

  /**
   * Groups the blocks into batches, and returns each batch's weighted deviation from the mean.
   * Unlike the batches' own means, these average to zero and are defined for an empty batch.
   */
  public double[] deviations(int batches) {
    checkArgument(
        batches >= 1 && batches <= size, "%s blocks cannot make %s batches", size, batches);
    double mean = mean();
    double scale = batches / weight();
    double[] deviations = new double[batches];
    for (int i = 0; i < size; i++) {
      deviations[(int) ((long) i * batches / size)] += (sums[i] - mean * weights[i]) * scale;
    }
    return deviations;
  }
}
