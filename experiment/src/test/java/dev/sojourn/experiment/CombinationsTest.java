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
      // Beside a service's traffic, a Wi-Fi station can need longer to drain its queue.
      PointResult drained =
          text.contains("wifi") && text.contains("clients")
              ? Scenarios.run(folder, text.replace("duration: 12s", "duration: 60s"))
              : plain;
      assertThat(drained.total().mean(Metric.IN_FLIGHT)).as(text).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1000, 1002, 1003, 1004, 1006, 1007, 1009, 1010})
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
    "1000, 1e75cea284261153",
    "1002, aaa155daa6a8a247",
    "1003, 08269cbadf2962cb",
    "1004, 7f9542908e887410",
    "1006, 054d07ae41ae6a71",
    "1007, 02d2150f67847526",
    "1009, 396de20df871f316",
    "1010, 3ba92bd663e1c387",
    "1011, 9869c4656fb4b317",
    "1012, e613ded2625bb133"
  })
  void resultsAreTheSameOnEveryJdk(long seed, String fingerprint) {
    assertThat(Scenarios.run(folder, new RandomCombination(seed).text()).fingerprint())
        .isEqualTo(fingerprint);
  }
}
