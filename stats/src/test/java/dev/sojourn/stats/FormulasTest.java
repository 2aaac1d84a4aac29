package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
  private static void assertNear(double found, double expected) {
    assertThat(found).isCloseTo(expected, withinPercentage(0.05));
  }

  @Test
  void oneServer() {
    assertNear(Queueing.mm1(1, 0.9).meanWait(), 8.1);
    assertNear(Queueing.mm1(1, 0.9).waiting(), 8.1);
    assertNear(Queueing.mg1(0.9, 1, 0).response(), 5.5);
    assertThatThrownBy(() -> Queueing.mm1(1, 1)).hasMessageContaining("grows without end");
  }

  @ParameterizedTest
  @CsvSource({"0.9,6", "1,4", "2.5,9", "0.3,1"})
  void finiteRoomAgreesWithItsChain(double load, int room) {
    double[] chances = IntStream.rangeClosed(0, room).mapToDouble(n -> Math.pow(load, n)).toArray();
    double total = Arrays.stream(chances).sum();
    double inSystem = IntStream.rangeClosed(0, room).mapToDouble(n -> n * chances[n] / total).sum();
    Queueing queue = Queueing.mm1k(load / 2, 2, room);
    assertNear(queue.loss(), chances[room] / total);
    assertNear(queue.response(), inSystem / (load / 2 * (1 - queue.loss())));
  }

  @Test
  void hugeRoomAndManyServersDoNotOverflow() {
    assertNear(Queueing.mm1k(2, 1, 100_000).loss(), 0.5);
    // For as many servers as erlangs, 1 / B tends to √(πn/2) + 2/3.
    assertNear(1 / Queueing.erlangB(10_000, 10_000), Math.sqrt(Math.PI * 5000) + 2.0 / 3);
  }

  @Test
  void severalServers() {
    assertNear(Queueing.erlangB(2, 3), 4.0 / 19);
    assertNear(Queueing.erlangC(2, 3), 4.0 / 9);
    assertNear(Queueing.mmc(1.5, 1, 2).response(), 1 / (1 - 0.75 * 0.75));
  }

  @Test
  void noEventsGiveTheRuleOfThreeAndSomeAnExactInterval() {
    assertThat(Proportions.exact(0, 1_000_000, 0.95).high())
        .isCloseTo(2.9957e-6, withinPercentage(0.01));
    Estimate one = Proportions.exact(1, 10, 0.95);
    assertNear(1 - Math.pow(1 - one.low(), 10), 0.025);
    assertNear(Math.pow(1 - one.high(), 10) + 10 * one.high() * Math.pow(1 - one.high(), 9), 0.025);
  }

  @Test
  void jainsIndex() {
    assertThat(
            List.of(
                Fairness.jain(3, 3, 3),
                Fairness.jain(5, 0, 0, 0),
                Fairness.jain(1, 3),
                Fairness.jain(0, 0)))
        .containsExactly(1.0, 0.25, 0.8, Double.NaN);
  }

  @Test
  void pairingRemovesWhatBothShare() {
    double[] baseline = {10, 20, 30, 40};
    double[] other = {11, 22, 33, 42};
    // The differences have the mean 2 and the variance 2/3, and t for 3 degrees is 3.1824.
    assertNear(
        Difference.paired(baseline, other, 0.95).absolute().halfWidth(),
        3.1824 * Math.sqrt(2.0 / 3 / 4));
    assertThat(Difference.paired(baseline, other, 0.95).isShown()).isTrue();
    assertThat(Difference.unpaired(baseline, other, 0.95).isShown()).isFalse();
    assertThat(
            Difference.paired(baseline, new double[] {11, 22, 33, 44}, 0.95).relative().halfWidth())
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"true,10", "true,25", "false,25"})
  void differencesCoverTheTruth(boolean isPaired, int longer) {
    RandomGenerator random = new SplittableRandom(1);
    int trials = 3000;
    int[] covered = new int[2];
    for (int i = 0; i < trials; i++) {
      double[] shared = DoubleStream.generate(random::nextGaussian).limit(longer).toArray();
      double[] baseline =
          IntStream.range(0, 10)
              .mapToDouble(k -> 10 + (isPaired ? shared[k] : random.nextGaussian()))
              .toArray();
      double[] other = Arrays.stream(shared).map(x -> 12 + 2 * x + random.nextGaussian()).toArray();
      Difference found =
          isPaired
              ? Difference.paired(baseline, other, 0.95)
              : Difference.unpaired(baseline, other, 0.95);
      covered[0] += found.absolute().covers(2) ? 1 : 0;
      covered[1] += found.relative().covers(0.2) ? 1 : 0;
    }
    // Unequal lengths take the degrees of the shorter, which errs on the safe side.
    assertThat(IntStream.of(covered).mapToObj(count -> (double) count / trials))
        .allMatch(share -> share > 0.95 - 4 * Math.sqrt(0.0475 / trials) && share < 0.98);
  }

  @Test
  void aHistogramsBinsHoldExactlyWhatLiesBetweenTheirEdges() {
    RandomGenerator random = new SplittableRandom(1);
    long[] values =
        LongStream.generate(() -> 20_000_000 + (long) (3e6 * random.nextExponential()))
            .limit(20_000)
            .toArray();
    Histogram all = new Histogram();
    Histogram firstHalf = new Histogram();
    Arrays.stream(values).forEach(all::add);
    Arrays.stream(values, 0, 10_000).forEach(firstHalf::add);
    List<Bin> bins = all.bins(30);
    assertThat(bins).hasSize(31);
    for (Bin bin : bins.subList(1, 31)) {
      assertThat(bin.count())
          .isEqualTo(
              Arrays.stream(values)
                  .filter(x -> (double) x > bin.low() && (double) x <= bin.high())
                  .count());
      assertThat(bin.error()).isEqualTo(Math.sqrt((double) bin.count()));
    }
    assertThat(bins.stream().mapToLong(Bin::count).sum()).isEqualTo(20_000);
    assertThat(all.since(firstHalf).quantile(0.9))
        .isCloseTo(
            (double) Arrays.stream(values, 10_000, 20_000).sorted().toArray()[8999],
            withinPercentage(0.1));
  }
}
