package dev.sojourn.stats.fit;

import dev.sojourn.stats.GoodnessOfFit;
import dev.sojourn.stats.TestResult;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Tests a law against the very data that it was fitted to. */
final class FitTesting {
  /** The scaled statistic hardly depends on the size, so a larger sample is resampled at this. */
  private static final int LARGEST_RESAMPLE = 400;

  private static final int MOST_RESAMPLES = 499;

  /**
   * After so many resamples that fit worse, the p-value is known well enough (Besag and Clifford).
   */
  private static final int ENOUGH_WORSE = 50;

  private static final double BEYOND_DOUBT = 2.5;

  private FitTesting() {}

  /** Cells are about equally likely, with edges between the values that the data can take. */
  static TestResult chiSquare(CandidateDistribution candidate, SortedSample data) {
    int wanted = (int) Math.max(2, Math.min(data.size / 5.0, 2 * Math.pow(data.size, 0.4)));
    double[] edges =
        candidate.isDiscrete() && (data.max() - data.min()) / data.grid < 1000
            ? DoubleStream.iterate(
                    data.min() - data.grid / 2, x -> x < data.max() + data.grid, x -> x + data.grid)
                .toArray()
            : IntStream.range(1, wanted)
                .mapToDouble(i -> edge(candidate, data, (double) i / wanted))
                .distinct()
                .toArray();
    long[] counts = new long[edges.length + 1];
    double[] chances = new double[edges.length + 1];
    int cell = 0;
    for (double x : data.sorted) {
      while (cell < edges.length && x > edges[cell]) {
        cell++;
      }
      counts[cell]++;
    }
    Arrays.setAll(
        chances,
        i ->
            (i == edges.length ? 1 : candidate.cdf().applyAsDouble(edges[i]))
                - (i == 0 ? 0 : candidate.cdf().applyAsDouble(edges[i - 1])));
    return GoodnessOfFit.chiSquare(counts, chances, candidate.parameters());
  }

  private static double edge(CandidateDistribution candidate, SortedSample data, double share) {
    double low = data.min();
    double high = data.max();
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (candidate.cdf().applyAsDouble(middle) < share) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return data.grid == 0 ? high : (Math.floor(high / data.grid + 1e-6) + 0.5) * data.grid;
  }

  /**
   * Fitting draws a law towards its data, so tables would flatter it. The p-value comes from
   * samples of the law itself, each rounded and fitted as the data were.
   */
  static TestResult kolmogorovSmirnov(
      Function<SortedSample, CandidateDistribution> family,
      CandidateDistribution candidate,
      SortedSample data) {
    double distance = candidate.distanceFrom(data);
    double observed = scaled(distance, data.size);
    if (observed > BEYOND_DOUBT) {
      return new TestResult(distance, 0, 2 * Math.exp(-2 * observed * observed));
    }
    UniformRandomProvider random = new SplitMix64(1);
    DoubleSupplier draws = candidate.sampler().apply(random);
    int size = Math.min(data.size, LARGEST_RESAMPLE);
    int worse = 0;
    int made = 0;
    for (; made < MOST_RESAMPLES && worse < ENOUGH_WORSE; made++) {
      double[] values =
          DoubleStream.generate(draws)
              .limit(size)
              .map(x -> data.grid == 0 ? x : Math.rint(x / data.grid) * data.grid)
              .toArray();
      SortedSample resample = new SortedSample(values, data.grid);
      worse +=
          resample.variance > 0
                  && scaled(family.apply(resample).distanceFrom(resample), size) >= observed - 1e-12
              ? 1
              : 0;
    }
    return new TestResult(
        distance, 0, worse == ENOUGH_WORSE ? (double) worse / made : (worse + 1.0) / (made + 1));
  }

  /** Stephens's scaling, which takes out most of the effect of the size. */
  private static double scaled(double distance, int size) {
    return distance * (Math.sqrt(size) + 0.12 + 0.11 / Math.sqrt(size));
  }
}
