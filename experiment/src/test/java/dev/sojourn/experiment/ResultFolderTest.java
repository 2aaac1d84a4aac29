package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.settings.Rate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;

  private static Results results(String flowName) {
    Flow flow = Flow.of(flowName, "a", "b", CbrLoad.of(Rate.pps(10), KILOBYTE));
    return Experiment.sweep("name", List.of("@x"), unused -> oneLink(LINK, flow, 1).build()).run();
  }

  @Test
  void whatCannotBeEstimatedIsNullAndNamesStayText() throws IOException {
    ResultFolder.save(folder, results("=SUM(1,\"2\")"));

    assertThat(Files.readString(folder.resolve("results.json")))
        .contains(
            "\"=SUM(1,\\\"2\\\")\":{\"sent\":{\"mean\":10,\"low\":null,\"high\":null,\"n\":1}",
            "\"waiting_s\":null")
        .doesNotContain("NaN");
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .startsWith("point,$name,scope,name,metric,mean,low,high,n")
        .contains(
            "1,'@x,flow,\"'=SUM(1,\"\"2\"\")\",delay_s,0.001,,,1", "1,'@x,link,b->a,waiting_s,,,,0")
        .hasSize(1 + Metric.OF_TOTAL.size() + Metric.OF_FLOWS.size() + 2 * Metric.OF_LINKS.size());
  }

  @Test
  void aWriteThatFailsHalfwayLeavesTheEarlierFiles() throws IOException {
    ResultFolder.save(folder, results("old"));
    Object unwritable =
        new Object() {
          @Override
          public String toString() {
            throw new IllegalStateException("disk full");
          }
        };

    assertThatThrownBy(
            () ->
                ResultFolder.save(
                    folder, new Results(Map.of("x", unwritable), results("new").points())))
        .hasMessage("disk full");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.filter(file -> !file.endsWith(".lock")))
          .hasSize(3)
          .allSatisfy(file -> assertThat(file).content().contains("old").doesNotContain("new"));
    }
  }

  @Test
  void aFolderTakesOneRunAtATime() throws IOException {
    try (ResultFolder first = ResultFolder.prepare(folder)) {
      assertThatThrownBy(() -> ResultFolder.prepare(first.path().resolve(".")))
          .hasMessageContaining("another run is using it");
    }
    ResultFolder.save(folder, results("next"));
  }
}
