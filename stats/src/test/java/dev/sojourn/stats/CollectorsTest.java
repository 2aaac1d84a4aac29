package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollectorsTest {
  @Test
  void fourRunsUseStudentsTAndNotTheNormalQuantile() {
    Estimate estimate = new StudentIntervals(0.95).estimate(0.563, 0.479, 0.453, 0.435);
    assertThat(estimate.mean()).isCloseTo(0.4825, within(1e-12));
    assertThat(estimate.halfWidth()).isCloseTo(3.182446 * 0.028312, within(1e-5));
    assertThat(estimate.n()).isEqualTo(4);
  }

  @Test
  void oneObservationGivesNoInterval() {
    Estimate estimate = new StudentIntervals(0.95).estimate(3).limitedTo(0, 5);
    assertThat(estimate.hasInterval()).isFalse();
    assertThat(estimate.covers(3)).isFalse();
  }

  @Test
  void intervalsCoverAsOftenAsTheyClaim() {
    StudentIntervals intervals = new StudentIntervals(0.9);
    Random random = new Random(1);
    int trials = 20_000;
    long covered =
        IntStream.range(0, trials)
            .filter(
                unused ->
                    intervals
                        .estimate(
                            random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                        .covers(0))
            .count();
    assertThat((double) covered / trials).isCloseTo(0.9, within(4 * Math.sqrt(0.9 * 0.1 / trials)));
  }

  @Test
  void aTinySpreadSurvivesALargeMean() {
    Tally tally = new Tally();
    tally.add(-5);
    tally.reset();
    DoubleStream.of(1e9 + 1, 1e9 + 2, 1e9 + 3).forEach(tally::add);
    assertThat(tally.standardDeviation()).isCloseTo(1, within(1e-9));
  }

  @Test
  void aLevelCountsForTheTimeBeforeItChanges() {
    TimeAverage queue = new TimeAverage();
    queue.set(2, 5);
    queue.set(3, 1);
    assertThat(queue.mean(10)).isEqualTo((5 * 1 + 1 * 7) / 10.0);
    assertThat(queue.max()).isEqualTo(5);

    queue.reset(10);
    queue.set(12, 0);
    assertThat(queue.mean(20)).isEqualTo(0.2);
    assertThat(queue.max()).isEqualTo(1);
    assertThatThrownBy(() -> queue.set(11, 1)).hasMessageContaining("went back");
  }

  @Property(seed = "3", tries = 200)
  void percentilesAreWithinAThousandthOfTheSortedValues(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int widest = 1 + random.nextInt(62);
    long[] values =
        LongStream.generate(() -> random.nextLong(2L << random.nextInt(widest)))
            .limit(1 + random.nextInt(2000))
            .toArray();
    Histogram all = new Histogram();
    Histogram part = new Histogram();
    for (long value : values) {
      (random.nextBoolean() ? all : part).add(value);
    }
    all.addAll(part);
    Arrays.sort(values);

    for (int percent = 0; percent <= 100; percent++) {
      double exact = (double) values[Math.max(0, (percent * values.length + 99) / 100 - 1)];
      assertThat(all.quantile(percent / 100.0)).isCloseTo(exact, within(exact / 1000));
    }
    assertThat(all.max()).isEqualTo((double) values[values.length - 1]);
    assertThat(all.mean())
        .isCloseTo(
            Arrays.stream(values).asDoubleStream().average().orElseThrow(),
            withinPercentage(1e-10));
  }

  @Test
  void aConstantHasExactPercentilesAndNothingHasNone() {
    Histogram histogram = new Histogram();
    assertThat(List.of(histogram.mean(), histogram.max(), histogram.quantile(0.5)))
        .containsOnly(Double.NaN);
    IntStream.range(0, 10).forEach(unused -> histogram.add(123_456_789));
    histogram.add(1);
    histogram.add(999_999_999);
    assertThat(histogram.quantile(0.5)).isEqualTo(123_456_789);
  }

  @Test
  void everyWayOfReadingAHistogramSeesItsLatestValues() {
    SplittableRandom random = new SplittableRandom(5);
    for (int count = 3; count < 200; count++) {
      // Values this small have bins of their own, so the answers are exact.
      long[] values = random.longs(count, 0, 1000).toArray();
      long[] sorted = LongStream.of(values).sorted().toArray();
      long[] earlier = Arrays.copyOf(values, count / 2);
      Histogram pooled = new Histogram();
      pooled.add(sorted[0]);
      pooled.addAll(histogramOf(values));

      assertThat(histogramOf(values).quantile(2.0 / count)).isEqualTo((double) sorted[1]);
      assertThat(histogramOf(values).bins(5).stream().mapToLong(Bin::count).sum()).isEqualTo(count);
      assertThat(Histogram.fromArray(histogramOf(values).toArray()).count()).isEqualTo(count);
      assertThat(pooled.quantile(3.0 / (count + 1))).isEqualTo((double) sorted[1]);
      assertThat(histogramOf(values).since(histogramOf(earlier)).toArray())
          .isEqualTo(histogramOf(Arrays.copyOfRange(values, count / 2, count)).toArray());
    }
  }

  private static Histogram histogramOf(long[] values) {
    Histogram histogram = new Histogram();
    LongStream.of(values).forEach(histogram::add);
    return histogram;
  }

  @Test
  void aHistogramThatTookInAnotherSharesNothingWithIt() {
    Histogram first = new Histogram();
    LongStream.of(5, 70_000, 9).forEach(first::add);
    Histogram second = new Histogram();
    second.addAll(first);
    LongStream.of(5, 300, 1 << 30).forEach(second::add);
    LongStream.of(9, 4000).forEach(first::add);
    assertThat(IntStream.rangeClosed(1, 5).mapToObj(rank -> first.quantile(rank / 5.0)))
        .containsExactly(5.0, 9.0, 9.0, 4000.0, 70_000.0);
    assertThat(IntStream.rangeClosed(1, 6).mapToObj(rank -> second.quantile(rank / 6.0)))
        .containsExactly(5.0, 5.0, 9.0, 300.0, 70_000.0, 0x1p30);
    assertThat(first.sum()).isEqualTo(74_023);
  }

  /**
   * A few widely spread values are kept as they are, and a copy from its array is always in bins.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 64, 65, 700, 4096, 4097, 9000})
  void aHistogramGivesTheSameInBinsOrNot(int count) {
    SplittableRandom random = new SplittableRandom(count);
    Histogram direct = new Histogram();
    Histogram binned = new Histogram();
    for (int i = 0; i < count; i++) {
      Histogram one = new Histogram();
      long value =
          random.nextBoolean() ? random.nextLong(1L << 30) : 5_000_000 + random.nextInt(20_000);
      one.add(value);
      direct.add(value);
      binned.addAll(Histogram.fromArray(one.toArray()));
    }
    Histogram merged = new Histogram();
    merged.addAll(direct);

    for (double share = 0; share <= 1; share += 0.0137) {
      assertThat(direct.quantile(share)).isEqualTo(binned.quantile(share));
    }
    assertThat(direct.toArray()).isEqualTo(binned.toArray()).isEqualTo(merged.toArray());
    assertThat(direct.bins(20)).isEqualTo(binned.bins(20));
  }
}
