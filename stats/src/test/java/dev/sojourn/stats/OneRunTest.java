package dev.sojourn.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OneRunTest {
  private static final OneRun METHODS = new OneRun(0.95);

  private final RandomGenerator random = new SplittableRandom(1);

  /** Each value keeps 0.9 of the last, so its mean of n has the variance 100 / n. */
  private Blocks autoregressive(int length) {
    Blocks run = new Blocks();
    double value = random.nextGaussian() / Math.sqrt(1 - 0.81);
    for (int i = 0; i < length; i++) {
      value = 0.9 * value + random.nextGaussian();
      run.add(7 + value, 1);
    }
    return run;
  }

  @ParameterizedTest
  @CsvSource({"batch-means,0.95,1.96", "spectral,0.95,1.96", "le-gall,1,4.47"})
  void intervalsCoverAndAreNoWiderThanTheyNeedBe(String name, double coverage, double errors) {
    int trials = 400;
    int covered = 0;
    Tally widths = new Tally();
    for (int i = 0; i < trials; i++) {
      Blocks run = autoregressive(10_000);
      Estimate found =
          (name.equals("spectral")
                  ? METHODS.spectral(run)
                  : name.equals("le-gall") ? METHODS.leGall(run) : METHODS.batchMeans(run))
              .estimate();
      covered += found.covers(7) ? 1 : 0;
      widths.add((found.high() - found.low()) / 2);
    }
    assertThat((double) covered / trials)
        .isCloseTo(coverage, within(3.5 * Math.sqrt(0.05 * 0.95 / trials)));
    assertThat(widths.mean() / (errors * 0.1)).isBetween(0.9, 1.2);
  }

  /** A block's sum is its length times a weight, so long blocks must count for more. */
  @Test
  void cyclesGiveARatioAndNotAMeanOfMeans() {
    Blocks cycles = new Blocks();
    IntStream.range(0, 40).forEach(i -> cycles.add(i % 2 == 0 ? 1 : 9, i % 2 == 0 ? 1 : 3));
    Estimate found = METHODS.regenerative(cycles).estimate();
    assertThat(found.mean()).isEqualTo(2.5);
    // Each residual is 1.5, the mean length 2, and t for 39 degrees 2.0227.
    assertThat(found.halfWidth()).isCloseTo(2.0227 * 1.5 / 2 / Math.sqrt(39), within(1e-4));
  }

  @Test
  void leGallDividesByTheBlocksLessOne() {
    Estimate found = METHODS.leGall(Blocks.of(1, 3, 1, 3, 1, 3, 1, 3, 1, 3)).estimate();
    assertThat(found.halfWidth())
        .isCloseTo(Math.sqrt(10.0 / 9) / Math.sqrt(0.05) / Math.sqrt(10), within(1e-9));
    assertThat(OneRun.lengthFor(0.01, 100, 0.05)).isCloseTo(2500, within(1e-9));
  }

  @Test
  void aRunThatIsTooShortSaysSo() {
    assertThat(METHODS.regenerative(Blocks.of(1, 2, 3)).estimate().hasInterval()).isFalse();
    assertThat(METHODS.batchMeans(Blocks.of(1, 2, 3)).doubt()).contains(RunEstimate.Doubt.TOO_FEW);
    assertThat(
            METHODS
                .batchMeans(Blocks.of(IntStream.range(0, 500).asDoubleStream().toArray()))
                .doubt())
        .contains(RunEstimate.Doubt.CORRELATED);
  }

  @Test
  void blocksStayFewAndKeepTheirMean() {
    Blocks many = Blocks.of(IntStream.rangeClosed(1, 100_001).asDoubleStream().toArray());
    assertThat(many.size()).isBetween(1280, 2560);
    assertThat(many.mean()).isEqualTo(50_001);
  }
}
