package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioFileTest {
  private static final String SWEPT =
      """
      seed: $s
      parameters: {size: 1kB, s: 1, trace: t.txt, load: {type: $kind, rate: 300 pps, size: $size}}
      sweep:
        kind: [cbr, poisson]
        room: [{packets: 010}, {bytes: 2KiB}]
      topology:
        links:
          - &link {from: NO, to: 010, bandwidth: 2.5e6bps, delay: 1ms, queue: $room}
          - {<<: *link, from: $$5, reverse: {weight: 2}}
      routing: {metric: weight}
      flows:
        - {name: 1.10, from: NO, to: $$5, load: $load, start: {type: uniform, min: 0s, max: 1ms}}
        - {name: true, from: 010, to: NO, load: {type: trace, file: $trace}}
      faults:
        - {type: gilbert-elliott, link: NO<->010, loss: 2%, mean_burst: 2}
      run: {duration: 2s}
      """;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeFiles() {
    write(folder, "t.txt", "0 100\n0.5 200\n");
    file = write(folder, "s.yaml", SWEPT);
  }

  private static List<Object> valuesOf(String name, Experiment experiment) {
    return experiment.outlines().stream().map(point -> point.parameters().get(name)).toList();
  }

  @Test
  void aSweepRunsInOrderAndNamesStayText() {
    Experiment experiment = Experiment.read(file);
    assertThat(valuesOf("kind", experiment)).containsExactly("cbr", "cbr", "poisson", "poisson");
    PointResult first = experiment.run().points().get(0);
    assertThat(first.flows()).containsOnlyKeys("1.10", "true");
    assertThat(first.links()).containsOnlyKeys("NO->010", "010->NO", "$5->010", "010->$5");
    assertThat(first.flow("1.10").mean(Metric.SENT)).isEqualTo(600);
  }

  @Test
  void optionsFixParametersPathsAndTheSeed() {
    Experiment experiment =
        Experiment.reader(file)
            .set("kind", "cbr")
            .set("flows.true.load.count", "1")
            .set("run.duration", "1s")
            .seed(7)
            .read();
    List<PointResult> points = experiment.run().points();
    assertThat(points)
        .hasSize(2)
        .allMatch(point -> point.seed() == 7 && point.total().mean(Metric.SENT) == 301);
    assertThat(
            valuesOf(
                "size",
                Experiment.reader(file)
                    .set("sweep.size", "[30B, 40B]")
                    .set("parameters.kind", "cbr")
                    .read()))
        .containsExactly("30B", "40B", "30B", "40B");
    assertThatThrownBy(() -> Experiment.reader(file).set("version", "2").read())
        .hasMessageContaining("cannot be set");
    assertThatThrownBy(() -> Experiment.reader(file).set("sise", "1B").read())
        .hasMessageContainingAll("--set sise", "did you mean 'size'");
    for (String inside : List.of("load.size", "flows.0.load.size")) {
      assertThatThrownBy(() -> Experiment.reader(file).set(inside, "1B").read())
          .hasMessageContaining("as in --set 'load={");
    }
    assertThatThrownBy(() -> Experiment.reader(file).set("size", "1").read())
        .hasMessageContainingAll("--set size", "needs a unit");
    assertThatThrownBy(() -> Experiment.reader(file).set("run.length", "1s").read())
        .hasMessageContaining("unknown key 'length'");
  }

  @Test
  void theStoredScenarioHasItsDefaultsAndRunsAgainFromAnywhere() throws IOException {
    Results results = Experiment.reader(file).set("size", "900B").seed(3).read().run();
    Path out = folder.resolve("out");
    ResultFolder.save(out, results);
    String json = Files.readString(out.resolve("results.json"));
    String scenario =
        json.substring(json.indexOf('{', 1), json.lastIndexOf(',', json.indexOf("\"points\":[")));

    assertThat(scenario)
        .contains(
            "\"replications\":10",
            "\"confidence\":\"95%\"",
            "\"protocol\":{\"type\":\"datagram\"}",
            "\"$load\"");
    assertThat(Experiment.read(write(out, "again.json", scenario)).run().points())
        .extracting(PointResult::fingerprint)
        .isEqualTo(results.points().stream().map(PointResult::fingerprint).toList());
  }

  @Test
  void aFileAndTheBuilderHaveTheSameDefaults() {
    Path plain =
        write(
            folder,
            "plain.yaml",
            """
            topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 0s}]}
            flows: [{name: f, from: a, to: b, load: {type: poisson, rate: 900pps, size: 1000B}}]
            run: {duration: 3s}
            """);
    Results fromFile = Experiment.read(plain).run();
    Results fromJava =
        Experiment.of(
                oneLink(
                        LinkSettings.of(Rate.mbps(8), Time.ZERO),
                        flow(PoissonLoad.of(Rate.pps(900), KILOBYTE)),
                        3)
                    .build())
            .run();
    assertThat(fromJava.points()).isEqualTo(fromFile.points());
    assertThat(fromFile.scenario()).containsAllEntriesOf(fromJava.scenario());
  }
}
