package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final int DRAWS = 500_000;
  private static final double SIGNIFICANCE = 0.001;

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "1,0.3",
    "5,0.5",
    "8000,1e-4",
    "19,0.5",
    "20,0.5",
    "100,0.1",
    "8000,0.3",
    "60,0.95",
    "8000,0.99",
    "2000000000,1e-3"
  })
  void successesAreBinomial(int count, double chance) {
    BernoulliTrials trials = new BernoulliTrials(chance);
    assertFits(BinomialDistribution.of(count, chance), () -> trials.successes(count, random));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.25, 1e-6})
  void aWaitForSuccessIsGeometricFromOne(double chance) {
    BernoulliTrials trials = new BernoulliTrials(chance);
    assertFits(GeometricDistribution.of(chance), () -> trials.untilSuccess(random) - 1);
  }

  @Test
  void certaintiesDrawNothing() {
    RandomGenerator forbidden =
        () -> {
          throw new AssertionError("drew a number");
        };
    assertThat(new BernoulliTrials(0).untilSuccess(forbidden)).isEqualTo(BernoulliTrials.NEVER);
    assertThat(new BernoulliTrials(1).untilSuccess(forbidden)).isEqualTo(1);
    assertThat(new BernoulliTrials(0).successes(50, forbidden)).isZero();
    assertThat(new BernoulliTrials(1).successes(50, forbidden)).isEqualTo(50);
    assertThat(Distribution.constant(Size.bytes(7)).draw(forbidden)).isEqualTo(7);
  }

  @Test
  void aTinyChanceIsNotRoundedToNever() {
    BernoulliTrials trials = new BernoulliTrials(1e-17);
    double mean =
        DoubleStream.generate(() -> (double) trials.untilSuccess(random))
            .limit(DRAWS)
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(1e17, within(4e17 / Math.sqrt(DRAWS)));
  }

  @Test
  void distributionsFollowTheirFunctions() {
    KolmogorovSmirnovTest test = KolmogorovSmirnovTest.withDefaults();
    double[] times = sample(Distribution.exponential(Time.millis(20)));
    double[] sizes = sample(Distribution.uniform(Size.bytes(100), Size.bytes(500)));
    assertThat(test.test(times, x -> 1 - Math.exp(-x / 0.02)).getPValue())
        .isGreaterThan(SIGNIFICANCE);
    assertThat(test.test(sizes, x -> (x - 100) / 400).getPValue()).isGreaterThan(SIGNIFICANCE);
  }

  private double[] sample(Distribution<?> distribution) {
    return DoubleStream.generate(() -> distribution.draw(random)).limit(10_000).toArray();
  }

  /** A chi-square test, on cells that end at the quantiles. */
  private static void assertFits(DiscreteDistribution reference, LongSupplier draw) {
    int[] ends =
        IntStream.range(1, 200)
            .map(i -> reference.inverseCumulativeProbability(i / 200.0))
            .filter(end -> reference.survivalProbability(end) * DRAWS >= 5)
            .distinct()
            .toArray();
    double[] expected = new double[ends.length + 1];
    for (int i = 0; i <= ends.length; i++) {
      expected[i] =
          reference.probability(
              i == 0 ? -1 : ends[i - 1], i == ends.length ? Integer.MAX_VALUE : ends[i]);
    }
    long[] observed = new long[expected.length];
    for (int i = 0; i < DRAWS; i++) {
      int cell = Arrays.binarySearch(ends, Math.toIntExact(draw.getAsLong()));
      observed[cell >= 0 ? cell : -cell - 1]++;
    }
    assertThat(ChiSquareTest.withDefaults().test(expected, observed).getPValue())
        .isGreaterThan(SIGNIFICANCE);
  }
}
