package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoodnessOfFitTest {
  @ParameterizedTest
  @CsvSource({"25,15,2.5,0.1138", "30,10,10,0.001565"})
  void aCoin(long heads, long tails, double statistic, double pValue) {
    TestResult result =
        GoodnessOfFit.chiSquare(new long[] {heads, tails}, new double[] {0.5, 0.5}, 0);
    assertThat(result.statistic()).isEqualTo(statistic);
    assertThat(result.pValue()).isCloseTo(pValue, withinPercentage(0.1));
  }

  @Test
  void thinCellsArePooledAndFittedParametersCostDegrees() {
    // The cells become 50 against 50, 38 against 40, and 12 against 10.
    TestResult result =
        GoodnessOfFit.chiSquare(
            new long[] {50, 38, 4, 5, 3}, new double[] {0.5, 0.4, 0.04, 0.04, 0.02}, 1);
    assertThat(result.statistic()).isCloseTo(0.1 + 0.4, within(1e-9));
    assertThat(result.degreesOfFreedom()).isEqualTo(1);
  }

  @Test
  void twoValuesAgainstTheUniform() {
    // D reaches 0.9 when both values lie within 0.1 of the same end.
    assertThat(GoodnessOfFit.kolmogorovSmirnov(new double[] {0.9, 0.95}, x -> x).pValue())
        .isCloseTo(0.02, within(1e-9));
  }

  @Test
  void twoSamplesThatDoNotOverlap() {
    // Two of the 20 ways to choose three of six are as extreme.
    assertThat(
            GoodnessOfFit.kolmogorovSmirnov(new double[] {1, 2, 3}, new double[] {4, 5, 6})
                .pValue())
        .isCloseTo(0.1, within(1e-9));
  }

  @Test
  void withTiesTheTwoSampleTestIsFishersExactOne() {
    // 8 of 10 against 3 of 10 gives 0.0698; the table for continuous data would give 0.168.
    double[] one = IntStream.range(0, 10).mapToDouble(i -> i < 8 ? 1 : 0).toArray();
    double[] other = IntStream.range(0, 10).mapToDouble(i -> i < 3 ? 1 : 0).toArray();
    TestResult result = GoodnessOfFit.kolmogorovSmirnov(one, other);
    assertThat(result.statistic()).isEqualTo(0.5);
    assertThat(result.pValue()).isCloseTo(0.0698, within(4 * Math.sqrt(0.07 * 0.93 / 2000)));
  }
}
