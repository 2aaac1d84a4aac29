package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.ScenarioReader;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each step of docs/tutorial.md shows what the text says it does. */
class TutorialTest {
  private static ScenarioReader step(String name) {
    return Experiment.reader(Path.of("tutorial", name + ".yaml"));
  }

  private static PointResult run(ScenarioReader reader) {
    return reader.read().run().onlyPoint();
  }

  @Test
  void pingPongWorksUntilTheFirstLoss() {
    assertThat(run(step("step1")).total().mean(Metric.DELIVERED))
        .isCloseTo(20 / 0.024064, within(1.0));
    assertThat(run(step("step1").set("loss", "5%")).warnings().toString())
        .contains("no timer is running");
  }

  @Test
  void aTimeoutAloneDeliversTwice() {
    assertThat(run(step("step2")).warnings())
        .extracting(Warning::code)
        .containsExactly("duplicates");
  }

  @Test
  void numbersDeliverOnceAndOldAcksMustBeIgnored(@TempDir Path folder) throws IOException {
    PointResult point = run(step("step3").set("flows.data.protocol.timeout", "20ms"));
    assertThat(point.warnings()).isEmpty();
    assertThat(point.total().mean(Metric.DELIVERED)).isGreaterThan(600);

    Path strict =
        Files.writeString(
            folder.resolve("S.java"),
            Files.readString(Path.of("tutorial/Step3Numbers.java"))
                .replace("inAnyState().ignore(Ack.class);", ""));
    assertThatThrownBy(
            () ->
                run(
                    step("step3")
                        .set("flows.data.protocol.timeout", "20ms")
                        .set("flows.data.protocol.source", strict.toString())))
        .hasMessageContainingAll("at node a", "in state WAITING on Ack", "no guard holds");
  }

  @Test
  void ownMetricsMatchTheirFormula() {
    Estimates flow = run(step("step4")).flow("data");
    Estimate tries = flow.get(Metric.named("tries"));
    assertThat(tries.mean()).isCloseTo(1 / (0.95 * 0.95), within(2 * tries.halfWidth()));
    assertThat(flow.mean(Metric.named("waiting_ratio"))).isEqualTo(1);
  }

  @Test
  void aWindowOfSevenFillsTheLink() {
    assertThat(
            step("step5").set("loss", "0").read().run().points().stream()
                .map(point -> Math.round(100 * point.link("a->b").mean(Metric.UTILIZATION))))
        .containsExactly(17L, 50L, 100L);
    assertThat(step("step5").read().run().points())
        .allMatch(point -> point.warnings().isEmpty() && point.total().mean(Metric.REORDERED) == 0);
  }

  @Test
  void theElectionLeavesOneCandidateDespiteLoss() {
    assertThat(
            run(step("election").set("run.warmup", "10s"))
                .protocol("Election")
                .mean(Metric.named("candidates")))
        .isEqualTo(1);
  }

  @Test
  void theTextQuotesTheFiles() throws IOException {
    StringBuilder code = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("tutorial"))) {
      for (Path file : files.toList()) {
        code.append(Files.readString(file).replaceAll("\\s", ""));
      }
    }
    assertThat(
            Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/tutorial.md")))
                .results())
        .hasSize(5)
        .allSatisfy(block -> assertThat(code).contains(block.group(1).replaceAll("\\s", "")));
  }
}
