package dev.sojourn.experiment.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SkewedMeansTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private List<double[]> replications(int count, IntToDoubleFunction stretch) {
    return IntStream.range(0, count)
        .mapToObj(unused -> IntStream.range(0, 20).mapToDouble(stretch).toArray())
        .toList();
  }

  private static MetricColumn column(double... values) {
    MetricColumn column = new MetricColumn();
    Arrays.stream(values).forEach(column::append);
    return column;
  }

  /** A mean of 20 exponential values has a gamma distribution, whose skewness is 2/√20. */
  @Test
  void stretchesShowTheSkewnessOfTheirMean() {
    assertThat(SkewedMeans.skewnessWithin(replications(5000, i -> random.nextExponential())))
        .isCloseTo(2 / Math.sqrt(20), withinPercentage(5));
  }

  @Test
  void anOutageInEveryReplicationIsNoSkewness() {
    assertThat(
            SkewedMeans.skewnessWithin(
                replications(10, i -> random.nextGaussian() + (i == 7 ? 1000 : 0))))
        .isCloseTo(0, within(0.12));
    assertThat(SkewedMeans.skewnessWithin(replications(10, i -> i))).isZero();
    assertThat(SkewedMeans.skewnessWithin(replications(10, i -> Double.NaN))).isZero();
  }

  @Test
  void replicationsDifferThroughoutOnlyIfEachKeepsItsOwnLevel() {
    List<double[]> stretches = replications(10, i -> random.nextExponential() + 100 * i);
    assertThat(SkewedMeans.differThroughout(stretches)).isFalse();

    stretches.get(3)[12] += 1000;
    assertThat(SkewedMeans.differThroughout(stretches)).isFalse();

    Arrays.setAll(stretches.get(5), i -> stretches.get(5)[i] + 1000);
    assertThat(SkewedMeans.differThroughout(stretches)).isTrue();
  }

  /** One message took 2 and three took 6, so all four took 5 on average. */
  @Test
  void theBiasLeadsToTheMeanOfAllMessages() {
    double[] messages = {1, 0, 3};
    assertThat(SkewedMeans.bias(column(2, Double.NaN, 6), 4, i -> messages[i])).isEqualTo(1);
  }

  @Test
  void onlyTheSideOfTheTailOrTheBiasMoves() {
    Estimate student = new Estimate(10, 9, 11, 10);
    Estimate skewed = SkewedMeans.widen(student, 0.95, 0, 0.2, 1);

    assertThat(SkewedMeans.widen(student, 0.95, 0, 0)).isEqualTo(student);
    assertThat(SkewedMeans.widen(student, 0.95, -2, 0)).isEqualTo(new Estimate(10, 7, 11, 10));
    assertThat(skewed.low()).isEqualTo(9);
    assertThat(skewed.high()).isBetween(11.3, 11.6);
    assertThat(SkewedMeans.widen(student, 0.95, 0, -1).low())
        .isCloseTo(20 - skewed.high(), within(1e-12));
  }

  /** Student's interval covers the mean of ten such values about 90% of the time. */
  @Test
  void exponentialValuesAreCoveredWithoutAnyStretches() {
    StudentIntervals student = new StudentIntervals(0.95);
    int covered = 0;
    for (int trial = 0; trial < 4000; trial++) {
      double[] values = DoubleStream.generate(random::nextExponential).limit(10).toArray();
      Tally tally = new Tally();
      Arrays.stream(values).forEach(tally::add);
      Estimate found =
          SkewedMeans.widen(
              student.estimate(tally),
              0.95,
              0,
              SkewedMeans.skewnessFromBounds(tally, true, false),
              SkewedMeans.skewnessAcross(column(values), tally));
      covered += found.covers(1) ? 1 : 0;
    }
    assertThat(covered / 4000.0).isBetween(0.935, 0.975);
  }
}
