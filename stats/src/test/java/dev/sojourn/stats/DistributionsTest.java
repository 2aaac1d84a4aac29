package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Size;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each distribution against its distribution function, from a formula or from Commons Statistics.
 */
class DistributionsTest {
  private static final int DRAWS = 40_000;

  /**
   * The Dvoretzky-Kiefer-Wolfowitz bound, passed once in a million times; it holds for steps too.
   */
  private static final double WIDEST_GAP = Math.sqrt(Math.log(2e6) / (2 * DRAWS));

  private static Size b(double bytes) {
    return Size.bytes(bytes);
  }

  private static Arguments of(Distribution<Size> distribution, DoubleUnaryOperator function) {
    return Arguments.of(distribution, function);
  }

  private static DoubleUnaryOperator counts(DiscreteDistribution law, double step) {
    return x -> law.cumulativeProbability((int) Math.floor(x / step));
  }

  static Stream<Arguments> all() {
    double sigma = Math.sqrt(Math.log(1.25));
    Probability third = Probability.of(0.3);
    return Stream.of(
        of(Distribution.constant(b(3)), x -> x < 3 ? 0 : 1),
        of(Distribution.uniform(b(2), b(6)), x -> (x - 2) / 4),
        of(new DiscreteUniform<>(b(10), b(40), b(10)), x -> Math.floor(x / 10) / 4),
        of(new Bernoulli<>(third, b(1500), b(40)), x -> x < 40 ? 0 : x < 1500 ? 0.7 : 1),
        of(new Binomial<>(12, third, b(2)), counts(BinomialDistribution.of(12, 0.3), 2)),
        of(new Binomial<>(5000, third, b(1)), counts(BinomialDistribution.of(5000, 0.3), 1)),
        of(new Geometric<>(b(4), null, false), x -> 1 - Math.pow(0.75, Math.floor(x))),
        of(new Geometric<>(b(6), b(2), true), x -> 1 - Math.pow(0.75, Math.floor(x / 2) + 1)),
        of(new Poisson<>(b(0.61), null), counts(PoissonDistribution.of(0.61), 1)),
        of(new Poisson<>(b(20_000), b(2)), counts(PoissonDistribution.of(10_000), 2)),
        of(Distribution.exponential(b(5)), x -> 1 - Math.exp(-x / 5)),
        of(new Erlang<>(b(6), 3), GammaDistribution.of(3, 2)::cumulativeProbability),
        of(new Erlang<>(b(100), 50), GammaDistribution.of(50, 2)::cumulativeProbability),
        of(
            new Hyperexponential<>(
                List.of(
                    new Hyperexponential.Phase<>(third, b(1)),
                    new Hyperexponential.Phase<>(Probability.of(0.7), b(20)))),
            x -> 1 - 0.3 * Math.exp(-x) - 0.7 * Math.exp(-x / 20)),
        of(
            new Normal<>(b(1), b(2)),
            TruncatedNormalDistribution.of(1, 2, 0, 1e9)::cumulativeProbability),
        of(
            new LogNormal<>(b(10), b(5), null, null),
            LogNormalDistribution.of(Math.log(10) - sigma * sigma / 2, sigma)
                ::cumulativeProbability),
        of(
            new LogNormal<>(null, null, b(10), 0.8),
            LogNormalDistribution.of(Math.log(10), 0.8)::cumulativeProbability),
        of(new Pareto<>(3, null, b(3), null), x -> 1 - Math.pow(2 / x, 3)),
        of(new Pareto<>(1, b(2), null, b(200)), x -> (1 - 2 / x) / 0.99),
        of(new Pareto<>(0.5, b(1), null, b(100)), x -> (1 - 1 / Math.sqrt(x)) / 0.9),
        of(new Weibull<>(0.7, b(3)), x -> 1 - Math.exp(-Math.pow(x / 3, 0.7))),
        of(new Rayleigh<>(b(3)), x -> 1 - Math.exp(-x * x / 18)),
        of(
            new Triangular<>(b(1), b(2), b(7)),
            TriangularDistribution.of(1, 2, 7)::cumulativeProbability),
        of(
            new Empirical<>(List.of(b(9), b(5), b(1)), List.of(1.0, 0.0, 3.0)),
            x -> x < 1 ? 0 : x < 9 ? 0.75 : 1),
        of(
            new Grouped<>(List.of(b(0), b(1), b(5)), List.of(3.0, 1.0)),
            x -> x < 1 ? 0.75 * x : 0.75 + (x - 1) / 16),
        of(Distribution.byInversion(share -> -Math.log(share), b(1)), x -> 1 - Math.exp(-x)),
        of(
            Distribution.byRejection(x -> x * x, Distribution.uniform(b(0), b(2)), x -> 4, b(1.5)),
            x -> x * x * x / 8));
  }

  @ParameterizedTest
  @MethodSource("all")
  void drawsFollowTheFunctionMeanAndVariance(
      Distribution<Size> distribution, DoubleUnaryOperator function) {
    RandomGenerator random = new SplittableRandom(1);
    double[] draws =
        DoubleStream.generate(() -> distribution.draw(random)).limit(DRAWS).sorted().toArray();
    Tally tally = new Tally();
    double widest = 0;
    for (int i = 0; i < DRAWS; i++) {
      tally.add(draws[i]);
      widest = Math.max(widest, (i + 1.0) / DRAWS - function.applyAsDouble(draws[i]));
      widest = Math.max(widest, function.applyAsDouble(draws[i] - 1e-9) - (double) i / DRAWS);
    }
    assertThat(widest).isLessThan(WIDEST_GAP);
    if (!Double.isNaN(distribution.variance())) {
      Tally squares = new Tally();
      Arrays.stream(draws).forEach(x -> squares.add(Math.pow(x - distribution.expectation(), 2)));
      assertThat(squares.mean())
          .isCloseTo(
              distribution.variance(), within(5 * squares.standardDeviation() / Math.sqrt(DRAWS)));
    }
    assertThat(tally.mean())
        .isCloseTo(
            distribution.expectation(), within(5 * tally.standardDeviation() / Math.sqrt(DRAWS)));
  }

  @Test
  void inversionNeverSeesZeroOrOne() {
    Distribution<Size> shares = Distribution.byInversion(share -> share, b(0.5));
    assertThat(shares.draw(() -> 0)).isPositive();
    assertThat(shares.draw(() -> -1)).isLessThan(1);
  }

  @Test
  void aBoundThatIsTooLowIsFoundOut() {
    Distribution<Size> wrong =
        Distribution.byRejection(x -> 2, Distribution.uniform(b(0), b(1)), x -> 1, b(0.5));
    assertThatThrownBy(() -> wrong.draw(new SplittableRandom(1)))
        .hasMessageContaining("not under its bound");
  }
}
