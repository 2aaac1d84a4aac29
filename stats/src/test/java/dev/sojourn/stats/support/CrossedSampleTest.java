package dev.sojourn.stats.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossedSampleTest {
  /** Each value is a subject's effect, plus a replication's, plus noise; the true mean is 0. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "0.01, 1, 0.1", "1, 1, 1"})
  void itsIntervalCoversWhateverShareOfLuckIsCommon(
      double ofSubjects, double shared, double noise) {
    SplittableRandom random = new SplittableRandom(1);
    int trials = 600;
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] luck =
          DoubleStream.generate(() -> shared * random.nextGaussian()).limit(10).toArray();
      CrossedSample sample = new CrossedSample();
      for (int subject = 0; subject < 30; subject++) {
        double own = ofSubjects * random.nextGaussian();
        List<Double> values =
            Arrays.stream(luck)
                .mapToObj(each -> own + each + noise * random.nextGaussian())
                .toList();
        sample.add(
            values.stream().mapToDouble(Double::doubleValue).average().orElseThrow(), values);
      }
      covered += Math.abs(sample.mean()) <= sample.halfWidth(0.95) ? 1 : 0;
    }
    assertThat((double) covered / trials)
        .isCloseTo(0.95, within(3.5 * Math.sqrt(0.95 * 0.05 / trials)));
  }
}
