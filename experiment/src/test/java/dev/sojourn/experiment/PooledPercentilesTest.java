package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Side;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Percentiles where each replication has few samples. */
class PooledPercentilesTest {
  /** Messages never meet, so their delays are exponential with a mean of 10 ms. */
  private static final String EXPONENTIAL_DELAYS =
      yaml(
          "bandwidth: 8Mbps, delay: 0s",
          "load: {type: cbr, rate: 1pps, size: {type: exponential, mean: 10kB}, count: %d}",
          "record: {points: 0}\nrun: {duration: 2000s, replications: %d, confidence: %s}");

  private static final double P99 = 0.01 * Math.log(100);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 3000", "10, 400", "150, 30"})
  void theyCoverThoseOfTheDistribution(int messages, int replications) {
    PointResult point = run(folder, EXPONENTIAL_DELAYS.formatted(messages, replications, "99.9%"));
    Estimate p99 = point.flow("f").get(Metric.DELAY_P99);

    assertThat(P99).isBetween(p99.low(), p99.high());
    assertThat(p99.halfWidth()).isLessThan(0.35 * P99);
    assertThat(point.flow("f").get(Metric.DELAY_P50).covers(0.01 * Math.log(2))).isTrue();
    assertThat(point.total().get(Metric.DELAY_P99)).isEqualTo(p99);
    assertThat(point.flow("f").isPooled(Metric.DELAY_P99)).isTrue();
    assertThat(point.warnings()).isEmpty();
  }

  @Test
  void withOneRequestInEachItIsTheOrderStatisticOfTheirTimes() {
    String load =
        "{type: request-response, request: 100B, response: 100B, think: 0s, count: 1, service:"
            + " {type: exponential, mean: 100ms}}";
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 8Mbps, delay: 1ms",
                "load: " + load,
                "run: {duration: 9s, replications: 500}"));
    List<Double> times =
        point.flow("f").observations(Metric.named("response_s")).stream().sorted().toList();

    assertThat(point.flow("f").mean(Metric.named("response_p99_s")))
        .isCloseTo(times.get(494), withinPercentage(0.1));
  }

  @Test
  void replicationsWithEnoughSamplesKeepTheirOwn() {
    PointResult point = run(folder, EXPONENTIAL_DELAYS.formatted(1000, 10, "95%"));

    assertThat(point.flow("f").observations(Metric.DELAY_P99)).hasSize(10);
    assertThat(point.flow("f").isPooled(Metric.DELAY_P99)).isFalse();
  }

  /** 0.99 to the power of 368 is the first below 2.5%. */
  @ParameterizedTest
  @CsvSource({"1, 50, true", "367, 1, true", "368, 1, false", "37, 10, false"})
  void tooFewInAllGetAWarning(int messages, int replications, boolean isWarned) {
    PointResult point = run(folder, EXPONENTIAL_DELAYS.formatted(messages, replications, "95%"));

    assertThat(point.warnings())
        .extracting(Warning::code)
        .isEqualTo(isWarned ? List.of("few-samples") : List.of());
  }

  @Test
  void aComparisonIsOfThePooledValues() {
    String scenario =
        EXPONENTIAL_DELAYS.formatted(1, 1500, "99.9%").replace("10kB", "$size")
            + "\nsweep: {size: [10kB, 30kB]}";
    List<Side> sides = Side.of(Experiment.read(write(folder, "s.yaml", scenario)).run());
    Difference difference =
        Comparison.of(
                List.of(new Comparison.Pair(sides.get(0), sides.get(1))),
                List.of(new Figure(Scope.TOTAL, "", Metric.DELAY_P99)),
                0.999)
            .matches()
            .get(0)
            .contrasts()
            .get(0)
            .difference();

    // Each replication's own "percentile" is its one delay, whose mean differs by only 20 ms.
    assertThat(2 * P99).isBetween(difference.absolute().low(), difference.absolute().high());
    assertThat(difference.absolute().low()).isGreaterThan(0.04);
    assertThat(difference.relative().covers(2)).isTrue();
  }
}
