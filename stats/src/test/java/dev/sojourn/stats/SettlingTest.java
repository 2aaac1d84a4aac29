package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettlingTest {
  private final RandomGenerator random = new SplittableRandom(1);

  private double[] noisy(int length, IntToDoubleFunction level) {
    return IntStream.range(0, length)
        .mapToDouble(i -> level.applyAsDouble(i) + random.nextGaussian())
        .toArray();
  }

  @Test
  void mserAgreesWithItsDefinition() {
    for (int trial = 0; trial < 20; trial++) {
      double[] series = noisy(500, i -> 8 * Math.exp(-i / 30.0));
      IntToDoubleFunction error =
          cut -> {
            double[] means =
                IntStream.range(cut, 100)
                    .mapToDouble(i -> Arrays.stream(series, 5 * i, 5 * i + 5).sum() / 5)
                    .toArray();
            double mean = Arrays.stream(means).average().orElseThrow();
            return Arrays.stream(means).map(x -> (x - mean) * (x - mean)).sum()
                / means.length
                / means.length;
          };
      assertThat(Truncation.MSER_5.cut(series))
          .isEqualTo(
              5
                  * IntStream.rangeClosed(0, 90)
                      .boxed()
                      .min(Comparator.comparingDouble(error::applyAsDouble))
                      .orElseThrow());
    }
  }

  @Test
  void mserSkipsGapsSparesTheLastTenthAndLeavesAConstantAlone() {
    assertThat(
            Truncation.MSER_5.cut(
                IntStream.range(0, 200)
                    .mapToDouble(i -> i % 2 == 1 ? Double.NaN : i < 40 ? 9 : 1)
                    .toArray()))
        .isEqualTo(39);
    assertThat(Truncation.MSER_5.cut(IntStream.range(0, 200).asDoubleStream().toArray()))
        .isEqualTo(180);
    assertThat(Truncation.MSER_5.cut(DoubleStream.generate(() -> 0.1).limit(200).toArray()))
        .isZero();
  }

  @Test
  void theClassroomRules() {
    assertThat(Truncation.MIN_MAX.cut(new double[] {1, 2, 3, 10, 9, 8, 9, 7, 9, 8, 9}))
        .isEqualTo(4);
    // The means of 1, 2 and 3 values have the variances 2.42, 2.67 and 1.78.
    assertThat(Truncation.BATCH_VARIANCE.cut(new double[] {0, 0, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4}))
        .isEqualTo(2);
  }

  private Optional<Drift.Shape> shapeOf(int replications, IntToDoubleFunction level) {
    return Drift.find(
            Stream.generate(() -> noisy(Drift.STRETCHES, level)).limit(replications).toList(), 0)
        .map(Drift::shape);
  }

  @Test
  void driftsAreToldApart() {
    assertThat(shapeOf(1, i -> 20 + 2 * i)).contains(Drift.Shape.GROWS);
    assertThat(shapeOf(5, i -> 50 - i)).contains(Drift.Shape.FALLS);
    assertThat(shapeOf(5, i -> 10 + 90 * Math.exp(-i / 1.5))).contains(Drift.Shape.SHIFTS);
    assertThat(shapeOf(5, i -> i < 14 ? 30 : 10)).contains(Drift.Shape.SHIFTS);
    assertThat(shapeOf(5, i -> i == 0 ? 1020 : 1000)).as("too slight to matter").isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void noiseIsNoDrift(int replications) {
    assertThat(IntStream.range(0, 500).filter(unused -> shapeOf(replications, i -> 1).isPresent()))
        .isEmpty();
  }
}
