package dev.sojourn.stats.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.Bernoulli;
import dev.sojourn.stats.Binomial;
import dev.sojourn.stats.DiscreteUniform;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Empirical;
import dev.sojourn.stats.Erlang;
import dev.sojourn.stats.Geometric;
import dev.sojourn.stats.Grouped;
import dev.sojourn.stats.LogNormal;
import dev.sojourn.stats.Normal;
import dev.sojourn.stats.Pareto;
import dev.sojourn.stats.Poisson;
import dev.sojourn.stats.Rayleigh;
import dev.sojourn.stats.Triangular;
import dev.sojourn.stats.Weibull;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private final RandomGenerator random = new SplittableRandom(3);

  private static Size b(double bytes) {
    return Size.bytes(bytes);
  }

  private double[] draw(Distribution<Size> distribution, int count) {
    return DoubleStream.generate(() -> distribution.draw(random)).limit(count).toArray();
  }

  private static double setting(Model model, String key) {
    Object value = model.settings().get(key);
    return value instanceof Model.Amount amount ? amount.value() : ((Number) value).doubleValue();
  }

  static Stream<Arguments> known() {
    return Stream.of(
        Arguments.of(Distribution.exponential(b(5)), "exponential", "mean", 5),
        Arguments.of(new Erlang<>(b(6), 4), "erlang", "stages", 4),
        Arguments.of(new Normal<>(b(50), b(8)), "normal", "sd", 8),
        Arguments.of(new LogNormal<>(null, null, b(10), 0.8), "log-normal", "sigma", 0.8),
        Arguments.of(new Pareto<>(1.5, b(2), null, null), "pareto", "shape", 1.5),
        Arguments.of(new Weibull<>(0.6, b(3)), "weibull", "shape", 0.6),
        Arguments.of(new Rayleigh<>(b(3)), "rayleigh", "scale", 3),
        Arguments.of(Distribution.uniform(b(2), b(6)), "uniform", "max", 6),
        Arguments.of(new Triangular<>(b(1), b(3), b(9)), "triangular", "mode", 3),
        Arguments.of(new Poisson<>(b(30), null), "poisson", "mean", 30),
        Arguments.of(new Geometric<>(b(40), b(10), false), "geometric", "step", 10),
        Arguments.of(new Binomial<>(10, Probability.of(0.6), b(1)), "binomial", "trials", 10),
        Arguments.of(new DiscreteUniform<>(b(1), b(6), null), "discrete-uniform", "max", 6),
        Arguments.of(
            new Bernoulli<>(Probability.of(0.4), b(1500), b(40)), "bernoulli", "probability", 0.4));
  }

  @ParameterizedTest
  @MethodSource("known")
  void theTrueFamilyComesFirst(Distribution<Size> truth, String type, String key, double value) {
    Fitted best = SampleFit.rank(draw(truth, 3000)).get(0);
    assertThat(best.model().type()).isEqualTo(type);
    assertThat(best.isRejected()).isFalse();
    assertThat(setting(best.model(), key)).isCloseTo(value, withinPercentage(9));
  }

  /** With tables for a known distribution, hardly any p-value would fall below a quarter. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void pValuesOfAFittedLawAreUniformAlsoForRoundedData(double grid) {
    int trials = 200;
    int lowDistances = 0;
    int lowChiSquares = 0;
    for (int i = 0; i < trials; i++) {
      double[] values =
          Arrays.stream(draw(new Normal<>(b(50), b(2)), 100))
              .map(x -> grid == 0 ? x : Math.rint(x / grid) * grid)
              .toArray();
      SortedSample data = new SortedSample(values, grid);
      Function<SortedSample, CandidateDistribution> normal =
          ContinuousFits.familiesFor(data).get(0);
      lowDistances +=
          FitTesting.kolmogorovSmirnov(normal, normal.apply(data), data).pValue() < 0.25 ? 1 : 0;
      lowChiSquares += FitTesting.chiSquare(normal.apply(data), data).pValue() < 0.25 ? 1 : 0;
    }
    double sd = Math.sqrt(trials * 0.25 * 0.75);
    assertThat(List.of(lowDistances, lowChiSquares))
        .allMatch(count -> Math.abs(count - 0.25 * trials) < 4 * sd);
  }

  @Test
  void twoHumpsFitNothingAndTheirStandInKeepsTheMean() {
    double[] values =
        draw(new Grouped<>(List.of(b(0), b(1), b(8), b(9)), List.of(1.0, 0.0, 1.0)), 2000);
    assertThat(SampleFit.rank(values)).isNotEmpty().allMatch(Fitted::isRejected);
    Map<String, Object> standIn = SampleFit.empirical(values).settings();
    List<?> points = (List<?>) standIn.get("values");
    List<?> weights = (List<?>) standIn.get("weights");
    assertThat(
            IntStream.range(0, points.size())
                .mapToDouble(i -> ((Model.Amount) points.get(i)).value() * (Integer) weights.get(i))
                .sum())
        .isCloseTo(Arrays.stream(values).sum(), within(1e-6));
  }

  @Test
  void aRecordThatChangesOnceKeepsItsShareOfLosses() {
    boolean[] lost = new boolean[200];
    Arrays.fill(lost, 100, 200, true);
    Model chain = LossFit.rank(lost).get(0).model();
    assertThat(setting(chain, "good_to_bad"))
        .isEqualTo(setting(chain, "bad_to_good"))
        .isEqualTo(0.01);
  }

  @Test
  void gapsFarBelowTheUsualOneRuleOutEvenBursts() {
    double[] gaps =
        draw(new Empirical<>(List.of(b(100), b(1), b(1000)), List.of(55.0, 43.0, 2.0)), 2000);
    assertThat(BurstFit.of(gaps, List.of())).isEmpty();
  }

  @Test
  void dependenceIsFoundOnlyWhereItIs() {
    double[] values = draw(new Pareto<>(1.2, b(1), null, null), 5000);
    assertThat(Dependence.of(values).isMarked()).isFalse();
    for (int i = 1; i < values.length; i++) {
      values[i] = random.nextDouble() < 0.3 ? values[i - 1] : values[i];
    }
    assertThat(Dependence.of(values).isMarked()).isTrue();
    assertThat(Dependence.of(values).lagOne()).isCloseTo(0.3, within(0.07));
  }

  @ParameterizedTest
  @CsvSource({"0.02,0.25,0,1", "0.01,0.1,0.005,0.6"})
  void aChainIsRecoveredFromItsLosses(double p, double r, double inGood, double inBad) {
    boolean[] lost = new boolean[200_000];
    boolean isBad = false;
    for (int i = 0; i < lost.length; i++) {
      isBad = random.nextDouble() < (isBad ? 1 - r : p);
      lost[i] = random.nextDouble() < (isBad ? inBad : inGood);
    }
    List<Fitted> ranked = LossFit.rank(lost);
    Model best = ranked.get(0).model();
    // About 2,000 bursts give each chance to 2.3%, or somewhat worse where they are hidden.
    assertThat(setting(best, "good_to_bad")).isCloseTo(p, withinPercentage(12));
    assertThat(setting(best, "bad_to_good")).isCloseTo(r, withinPercentage(12));
    assertThat(best.settings().containsKey("error_in_bad") ? setting(best, "error_in_bad") : 1)
        .isCloseTo(inBad, within(0.03));
    assertThat(ranked.get(0).isRejected()).isFalse();
    assertThat(ranked.get(ranked.size() - 1).isRejected()).isTrue();
  }
}
