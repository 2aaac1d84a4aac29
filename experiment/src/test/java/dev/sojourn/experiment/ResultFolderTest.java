package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
  void rowsThatAreAlikeInPartKeepTheirOwnFigures() throws IOException {
    TopologyBuilder line = Topology.builder();
    IntStream.range(0, 6).forEach(node -> line.link("n" + node, "n" + (node + 1), LINK));
    Results results =
        Experiment.of(
                Scenario.on(line.build())
                    .flow(Flow.of("steady", "n0", "n4", CbrLoad.of(Rate.pps(10), KILOBYTE)))
                    .flow(Flow.of("random", "n2", "n3", Scenarios.markovian(0.5)))
                    .duration(Time.seconds(2))
                    .replications(3)
                    .build())
            .run();
    Map<String, Estimates> links = results.onlyPoint().links();
    ResultFolder.save(folder, results);

    assertThat(ResultFolder.read(folder).onlyPoint().links()).isEqualTo(links);
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .map(row -> row.split(",", -1))
        .filteredOn(cells -> cells[1].equals("link"))
        .hasSize(links.size() * Metric.OF_LINKS.size())
        .allSatisfy(
            cells -> {
              Metric metric =
                  Metric.OF_LINKS.stream()
                      .filter(each -> each.key().equals(cells[3]))
                      .findFirst()
                      .orElseThrow();
              assertThat(Optional.of(cells[4]).filter(mean -> !mean.isEmpty()).map(Double::valueOf))
                  .isEqualTo(links.get(cells[2]).find(metric).map(Estimate::mean));
            });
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
  void aRefusedReportLeavesTheFolderAsItWas() throws IOException {
    Files.writeString(folder.resolve(ResultFolder.REPORT), "mine");
    byte[] page = "<!DOCTYPE html>Content-Security-Policy Sojourn</title>".getBytes(UTF_8);

    try (ResultFolder prepared = ResultFolder.prepare(folder)) {
      assertThatThrownBy(() -> prepared.write(results("new"), Map.of(ResultFolder.REPORT, page)))
          .hasMessageContaining("Sojourn did not write this file");
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.filter(file -> !file.endsWith(".lock"))).hasSize(1);
    }
    assertThat(folder.resolve(ResultFolder.REPORT)).hasContent("mine");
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
