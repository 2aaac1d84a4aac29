package dev.sojourn.stats.fit;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A distribution with its parameters fitted.
 *
 * @param between the chance of a value above the first number and up to the second
 * @param logDensity null for a discrete law
 */
record CandidateDistribution(
    Model model,
    int parameters,
    DoubleUnaryOperator cdf,
    DoubleBinaryOperator between,
    @Nullable DoubleUnaryOperator logDensity,
    Function<UniformRandomProvider, DoubleSupplier> sampler) {

  static CandidateDistribution continuous(
      Model model, int parameters, ContinuousDistribution candidate) {
    return new CandidateDistribution(
        model,
        parameters,
        candidate::cumulativeProbability,
        candidate::probability,
        candidate::logDensity,
        random -> candidate.createSampler(random)::sample);
  }

  /** Takes the law of a count, and what a count of 0 and each further one stand for. */
  static CandidateDistribution discrete(
      Model model, int parameters, DiscreteDistribution candidate, double origin, double step) {
    DoubleToIntFunction count =
        x ->
            (int)
                Math.max(
                    -1, Math.min(Integer.MAX_VALUE - 1, Math.floor((x - origin) / step + 1e-9)));
    return new CandidateDistribution(
        model,
        parameters,
        x -> candidate.cumulativeProbability(count.applyAsInt(x)),
        (low, high) -> candidate.probability(count.applyAsInt(low), count.applyAsInt(high)),
        null,
        random -> {
          DiscreteDistribution.Sampler counts = candidate.createSampler(random);
          return () -> origin + step * counts.sample();
        });
  }

  boolean isDiscrete() {
    return logDensity == null;
  }

  /**
   * Counts each value as the interval that rounds to it, so discrete and continuous laws compare.
   */
  double logLikelihood(SortedSample data) {
    boolean isFine = data.grid <= 1e-4 * Math.sqrt(data.variance);
    double sum = 0;
    for (int start = 0, end; start < data.size; start = end) {
      end = data.endOfTies(start);
      double x = data.sorted[start];
      double logChance =
          logDensity != null && (data.grid == 0 || (isFine && x != 0))
              ? logDensity.applyAsDouble(x == 0 ? data.aboveZero(0) : x)
                  + (data.grid > 0 ? Math.log(data.grid) : 0)
              : Math.log(between.applyAsDouble(x - data.grid / 2, x + data.grid / 2));
      sum += (end - start) * Math.max(logChance, Math.log(Double.MIN_NORMAL));
    }
    return sum;
  }

  /** Returns the Kolmogorov-Smirnov statistic against this law rounded as the data were. */
  double distanceFrom(SortedSample data) {
    double widest = 0;
    for (int start = 0, end; start < data.size; start = end) {
      end = data.endOfTies(start);
      double below =
          cdf.applyAsDouble(data.sorted[start] - data.grid / 2) - (double) start / data.size;
      double above =
          cdf.applyAsDouble(data.sorted[start] + data.grid / 2) - (double) end / data.size;
      widest = Math.max(widest, Math.max(Math.abs(below), Math.abs(above)));
    }
    return widest;
  }
}
