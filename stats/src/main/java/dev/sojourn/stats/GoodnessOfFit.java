package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;

/** Tests whether independent observations could have come from a distribution. */
public final class GoodnessOfFit {
  private static final double LEAST_EXPECTED = 5;
  private static final int MOST_PERMUTATIONS = 1999;
  private static final long MOST_PERMUTED_VALUES = 100_000_000;

  private GoodnessOfFit() {}

  /**
   * Pearson's test. Neighbouring cells are pooled until each expects 5, and each parameter that was
   * fitted to these data costs a degree of freedom.
   *
   * @param probabilities of the cells, which cover all outcomes
   */
  public static TestResult chiSquare(long[] counts, double[] probabilities, int fittedParameters) {
    if (counts.length != probabilities.length
        || Math.abs(Arrays.stream(probabilities).sum() - 1) > 1e-6) {
      throw new IllegalArgumentException(
          "each cell needs a probability, and they must add up to 1");
    }
    double total = (double) Arrays.stream(counts).sum();
    List<double[]> cells = new ArrayList<>();
    double[] open = new double[2];
    for (int i = 0; i < counts.length; i++) {
      open[0] += (double) counts[i];
      open[1] += total * probabilities[i];
      if (open[1] >= LEAST_EXPECTED * (1 - 1e-12)) {
        cells.add(open);
        open = new double[2];
      }
    }
    if (!cells.isEmpty()) {
      cells.get(cells.size() - 1)[0] += open[0];
      cells.get(cells.size() - 1)[1] += open[1];
    }
    double statistic =
        cells.stream()
            .mapToDouble(cell -> (cell[0] - cell[1]) * (cell[0] - cell[1]) / cell[1])
            .sum();
    int degrees = Math.max(0, cells.size() - 1 - fittedParameters);
    return new TestResult(
        statistic,
        degrees,
        degrees == 0
            ? Double.NaN
            : ChiSquaredDistribution.of(degrees).survivalProbability(statistic));
  }

  /**
   * The Kolmogorov-Smirnov test of one sample. Its p-value holds only for a continuous distribution
   * function that was not fitted to the same sample.
   */
  public static TestResult kolmogorovSmirnov(
      double[] sample, DoubleUnaryOperator distributionFunction) {
    KolmogorovSmirnovTest.OneResult result =
        KolmogorovSmirnovTest.withDefaults().test(sample, distributionFunction);
    return new TestResult(result.getStatistic(), 0, result.getPValue());
  }

  /**
   * The Kolmogorov-Smirnov test of whether two samples share a distribution. Tables do not hold
   * where values repeat, so the p-value then comes from seeded permutations.
   */
  public static TestResult kolmogorovSmirnov(double[] one, double[] other) {
    checkArgument(one.length >= 2 && other.length >= 2, "each sample needs at least two values");
    double[] first = Arrays.stream(one).sorted().toArray();
    double[] pooled =
        DoubleStream.concat(Arrays.stream(one), Arrays.stream(other)).sorted().toArray();
    KolmogorovSmirnovTest.TwoResult tabled = KolmogorovSmirnovTest.withDefaults().test(one, other);
    // Ties can only make the tabled p-value too large, so a tiny one needs no permutation test.
    if (tabled.getPValue() < 1e-4
        || IntStream.range(1, pooled.length).allMatch(i -> pooled[i] != pooled[i - 1])) {
      return new TestResult(tabled.getStatistic(), 0, tabled.getPValue());
    }
    boolean[] isFirst = new boolean[pooled.length];
    for (int i = 0, next = 0; next < first.length; i++) {
      isFirst[i] = pooled[i] == first[next];
      next += isFirst[i] ? 1 : 0;
    }
    long observed = widestGap(pooled, isFirst, one.length);
    UniformRandomProvider random = new SplitMix64(1);
    long permutations =
        Math.max(199, Math.min(MOST_PERMUTATIONS, MOST_PERMUTED_VALUES / pooled.length));
    long asLarge = 0;
    for (int i = 0; i < permutations; i++) {
      asLarge +=
          widestGap(pooled, ArraySampler.shuffle(random, isFirst), one.length) >= observed ? 1 : 0;
    }
    return new TestResult(
        (double) observed / one.length / other.length, 0, (asLarge + 1.0) / (permutations + 1.0));
  }

  /** Returns the statistic times both samples' sizes, which is whole and so compares exactly. */
  private static long widestGap(double[] pooled, boolean[] isFirst, int firstSize) {
    long gap = 0;
    long widest = 0;
    for (int i = 0; i < pooled.length - 1; i++) {
      gap += isFirst[i] ? pooled.length - firstSize : -firstSize;
      widest = pooled[i] == pooled[i + 1] ? widest : Math.max(widest, Math.abs(gap));
    }
    return widest;
  }
}
