package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any kinds together either are refused with a reason, or give one result however they are run. */
class CombinationsTest {
  private static final String RECORDING =
      "record: {messages: {limit: 30}, series: {samples: 13}, captures: [{node: n0, limit: 40}],"
          + " routes: {at: [2s]}}";

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(
        Long.getLong("sojourn.firstSeed", 0), Long.getLong("sojourn.seeds", 30));
  }

  private static List<Object> figures(PointResult point) {
    return List.of(
        point.fingerprint(), point.total(), point.flows(), point.links(), point.protocols());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void resultsDependOnNeitherOrderNorThreadsNorRecording(long seed) {
    RandomCombination combination = new RandomCombination(seed);
    String text = combination.text();
    Experiment experiment;
    try {
      experiment = Experiment.read(write(folder, "s.yaml", text));
    } catch (ScenarioException refusal) {
      assertThat(refusal.getMessage())
          .as(text)
          .doesNotContain("unknown", "is missing", "malformed");
      return;
    }
    PointResult plain = experiment.run(1, unused -> {}).onlyPoint();
    PointResult other =
        Experiment.read(write(folder, "r.yaml", text + RECORDING))
            .inOrder()
            .run(2, unused -> {})
            .onlyPoint();

    assertThat(figures(other)).as(text).isEqualTo(figures(plain));
    if (combination.hasOnlyDatagrams
        && plain.warnings().stream().noneMatch(warning -> warning.code().equals("deadlock"))
        && !text.contains("aodv")) {
      assertThat(plain.total().mean(Metric.IN_FLIGHT)).as(text).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1003, 1004, 1006, 1007, 1008, 1009, 1011, 1012})
  void steppingGivesWhatARunDoes(long seed) {
    Path scenario =
        write(
            folder,
            "s.yaml",
            new RandomCombination(seed).text().replaceFirst("(?m)^faults: .*", ""));
    Experiment first = Experiment.read(scenario).only(1, 1);
    try (Stepper stepper = first.stepper()) {
      stepper.jumpTo(Time.millis(1300));
      stepper.stepBack();
      stepper.jumpTo(Time.seconds(12));
      assertThat(stepper.fingerprint()).isEqualTo(first.run().onlyPoint().fingerprint());
    }
  }

  /** These are what JDK 17 and JDK 25 both give. */
  @ParameterizedTest
  @CsvSource({
    "1000, 11a6f826323e2ed9",
    "1003, df9ac2a67780672f",
    "1004, 1f8f235889408ec0",
    "1006, c80fc23e61b6ae23",
    "1007, 23edd9fb577f591e",
    "1008, 87dd9b6a36038bdf",
    "1009, b63d5a00764cfb88",
    "1011, 182e6db8fe19abfa",
    "1012, 3ab75a624b3014f9",
    "1013, 45764522073be6da"
  })
  void resultsAreTheSameOnEveryJdk(long seed, String fingerprint) {
    assertThat(Scenarios.run(folder, new RandomCombination(seed).text()).fingerprint())
        .isEqualTo(fingerprint);
  }
}
