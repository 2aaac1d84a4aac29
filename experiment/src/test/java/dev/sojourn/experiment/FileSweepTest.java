package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.command.ComparisonArguments;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Contrast;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Spread;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Overloaded links that follow constant logs, so that each file's goodput is its own rate. */
class FileSweepTest {
  private static final Figure GOODPUT = new Figure(Scope.TOTAL, "", Metric.GOODPUT);

  /** The 97.5% point of Student's t with 2 degrees of freedom, from tables. */
  private static final double T = 4.3027;

  @TempDir Path folder;
  private Path scenario;

  @BeforeEach
  void writeFiles() throws IOException {
    log("t/a.log", 1, 4);
    log("t/b.log", 2, 6);
    log("t/c.log", 9, 2);
    scenario =
        Scenarios.write(
            folder,
            "s.yaml",
            Scenarios.yaml(
                "bandwidth: {type: trace, file: $trace, scale: $scale, columns: [time_s,"
                    + " bandwidth_mbps]}, delay: 0s, queue: {packets: 5}",
                "load: {type: cbr, rate: 20Mbps, size: 1000B}",
                """
                parameters: {scale: 1}
                sweep: {trace: {files: "t/*.log"}}
                run: {duration: {length_of: $trace}}
                """));
  }

  private void log(String name, double mbps, int seconds) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Scenarios.write(folder, name, "0 " + mbps + "\n" + seconds + " " + mbps + "\n");
  }

  private Experiment read(String... settings) {
    ScenarioReader reader = Experiment.reader(scenario);
    for (int i = 0; i < settings.length; i += 2) {
      reader.set(settings[i], settings[i + 1]);
    }
    return reader.read();
  }

  private List<Object> matches(String patterns) {
    return read("sweep.trace", "{files: " + patterns + "}").outlines().stream()
        .map(point -> point.parameters().get("trace"))
        .toList();
  }

  private List<Double> durations(String... settings) {
    return read(settings).outlines().stream().map(point -> point.run().duration().value()).toList();
  }

  private Path saved(String name, String... settings) throws IOException {
    ResultFolder.save(folder.resolve(name), read(settings).run());
    return folder.resolve(name);
  }

  private static Comparison compare(String metric, Path... folders) {
    return ComparisonArguments.compare(
        List.of(folders), List.of(), null, Map.of(), List.of(metric));
  }

  @Test
  void patternsMatchAsAShellsDo() throws IOException {
    for (String name :
        List.of("t/deep/er/d.log", "t/.hidden.log", "t/[x].txt", "$y", "t/out/e.log")) {
      log(name, 1, 1);
    }
    Scenarios.write(folder, "t/out/replications.bin", "");

    assertThat(matches("'t/**/*.log'"))
        .containsExactly("t/a.log", "t/b.log", "t/c.log", "t/deep/er/d.log");
    assertThat(matches("['t/{c,b}.log', 't/?.log']"))
        .containsExactly("t/b.log", "t/c.log", "t/a.log");
    assertThat(matches("t/deep/er")).containsExactly("t/deep/er/d.log");
    assertThat(matches("'t/[x].txt'")).containsExactly("t/[x].txt");
    assertThat(matches("'*'")).containsExactly("./$y");
    assertThatThrownBy(() -> matches("'t/*.down'"))
        .hasMessageContaining("no file matches 't/*.down'");
  }

  @Test
  void eachRunLastsAsLongAsItsFilePlays() {
    assertThat(durations()).containsExactly(4.0, 6.0, 2.0);
    assertThat(durations("topology.links.0.bandwidth.stretch", "2"))
        .containsExactly(8.0, 12.0, 4.0);
    assertThat(durations("topology.links.0.bandwidth.shift", "1s")).containsExactly(4.0, 6.0, 2.0);
    assertThat(
            durations(
                "topology.links.0.bandwidth.shift",
                "1s",
                "topology.links.0.bandwidth.loop",
                "false"))
        .containsExactly(3.0, 5.0, 1.0);
    assertThat(durations("run.duration.plus", "1s", "run.duration.at_most", "6s"))
        .containsExactly(5.0, 6.0, 3.0);
    assertThat(durations("trace", "t/b.log")).containsExactly(6.0);
  }

  @Test
  void theFileMayBeADelayALossOrALoad() {
    Scenarios.write(folder, "delay.txt", "5\n6\n7\n");
    Scenarios.write(folder, "loss.txt", "0\n1\n0\n0\n");
    Scenarios.write(folder, "load.csv", "time_s,bytes\n0,100\n1,100\n2,100\n");
    String link = "topology.links.0.bandwidth";

    assertThat(
            durations(
                link,
                "8Mbps",
                "sweep.trace",
                "{files: delay.txt}",
                "topology.links.0.delay",
                "{type: trace, file: $trace, interval: 1s}"))
        .containsExactly(3.0);
    assertThat(
            durations(
                link,
                "8Mbps",
                "sweep.trace",
                "{files: loss.txt}",
                "faults.0",
                "{type: trace, file: $trace, link: a->b, interval: 2s}"))
        .containsExactly(8.0);
    assertThatThrownBy(
            () ->
                read(
                    link,
                    "8Mbps",
                    "sweep.trace",
                    "{files: loss.txt}",
                    "faults.0",
                    "{type: trace, file: $trace, link: a->b}"))
        .hasMessageContaining("give it an 'interval'");
    PointResult replay =
        read(
                link,
                "8Mbps",
                "sweep.trace",
                "{files: load.csv}",
                "flows.0.load",
                "{type: trace, file: $trace}",
                "flows.0.start",
                "10s")
            .run()
            .onlyPoint();
    assertThat(replay.run().duration().value()).isEqualTo(13);
    assertThat(replay.total().mean(Metric.DELIVERED)).isEqualTo(3);
  }

  @Test
  void theFilesAreTheSample() {
    Spread goodput = read().run().across().get(0).find(GOODPUT).orElseThrow();

    assertThat(goodput.median()).isCloseTo(2e6, withinPercentage(0.2));
    assertThat(goodput.quantile(0.1)).isCloseTo(1.2e6, withinPercentage(0.2));
    assertThat(goodput.quantile(0.9)).isCloseTo(7.6e6, withinPercentage(0.2));
    // 1, 2 and 9 have a mean of 4 and a variance of 19.
    assertThat(goodput.mean().high())
        .isCloseTo(1e6 * (4 + T * Math.sqrt(19.0 / 3)), withinPercentage(0.2));
  }

  @Test
  void aFileThatIsBadAnywhereIsSetAsideEverywhere() {
    Scenarios.write(folder, "t/0.log", "0 1\n1 x\n2 1\n");

    Results results = read("sweep.warm", "[0s, 3s]", "run.warmup", "$warm").run();

    assertThat(results.across())
        .hasSize(2)
        .allSatisfy(set -> assertThat(set.points()).containsOnlyKeys("t/a.log", "t/b.log"))
        .allMatch(set -> set.leftOut() == 2);
    assertThat(results.points().get(0).warnings())
        .filteredOn(warning -> warning.code().equals("bad-file"))
        .extracting(Warning::message)
        .satisfiesExactly(
            text -> assertThat(text).startsWith("t/0.log was set aside: line 2: "),
            text -> assertThat(text).contains("t/c.log", "leaves nothing to measure"));
  }

  @Test
  void aMistakeOfTheScenarioIsNotBlamedOnTheFiles() {
    assertThatThrownBy(() -> read("flows.0.to", "c"))
        .isInstanceOfSatisfying(
            ScenarioException.class, refusal -> assertThat(refusal.problems()).hasSize(1))
        .hasMessageContaining("unknown node 'c'");
    assertThatThrownBy(() -> read("run.warmup", "1h"))
        .hasMessageContaining("none of the 3 files can be used");
    assertThatThrownBy(() -> read("sweep.scale", "{files: t}"))
        .hasMessageContaining("only one parameter can sweep files");
  }

  @Test
  void theVerdictPairsEachFileWithItself() throws IOException {
    Comparison within = compare("goodput_bps", saved("both", "sweep.scale", "[1, 2]"));
    log("t/0.log", 5, 1);
    Path first = saved("first");
    Files.delete(folder.resolve("t/0.log"));
    Comparison between = compare("goodput_bps", first, saved("second", "scale", "2"));

    for (Comparison comparison : List.of(within, between)) {
      assertThat(comparison.matches()).hasSize(1);
      Contrast contrast = comparison.matches().get(0).contrasts().get(0);
      // Doubling adds 1, 2 and 9 Mbps, which is exactly 100% in each file.
      assertThat(contrast.difference().absolute().mean()).isCloseTo(4e6, withinPercentage(0.2));
      assertThat(contrast.difference().absolute().halfWidth())
          .isCloseTo(1e6 * T * Math.sqrt(19.0 / 3), withinPercentage(0.2));
      assertThat(contrast.difference().relative().low()).isCloseTo(1, within(0.01));
      assertThat(contrast.files().higher()).isEqualTo(3);
      assertThat(contrast.files().medianDifference()).isCloseTo(2e6, withinPercentage(0.2));
    }
    assertThat(between.warnings())
        .extracting(Warning::message)
        .anyMatch(text -> text.contains("only first has results for the file t/0.log"));
  }

  @Test
  void filesWithoutAFigureAreCounted() throws IOException {
    // A load of 1.5 Mbps loses messages on the slowest link, and so never completes there.
    Path out =
        saved(
            "out",
            "sweep.scale",
            "[1, 2]",
            "flows.0.load.rate",
            "1.5Mbps",
            "flows.0.load.count",
            "100");

    assertThat(ResultFolder.read(out).across())
        .extracting(
            set -> set.find(new Figure(Scope.TOTAL, "", Metric.COMPLETION)).orElseThrow().missing())
        .containsExactly(1, 0);
    Contrast.PerFile files =
        compare("completion_s", out).matches().get(0).contrasts().get(0).files();
    assertThat(List.of(files.pairs(), files.onlyOther(), files.onlyBaseline()))
        .containsExactly(2, 1, 0);
    assertThat(Files.readAllLines(out.resolve("across.csv")))
        .anyMatch(row -> row.startsWith("1,1,total,,completion_s,") && row.endsWith(",2,1"));
  }

  @Test
  void storedResultsOpenWholeAndTheirScenarioRunsAgain() throws IOException {
    Path out = saved("out");
    Results stored = ResultFolder.read(out);
    ResultFolder.save(folder.resolve("copy"), stored);
    log("t/later.log", 3, 1);
    Results again =
        Experiment.read(
                Scenarios.write(folder, "again.json", PlainJson.onOneLine(stored.scenario())))
            .run();

    assertThat(folder.resolve("copy/results.json"))
        .hasSameTextualContentAs(out.resolve("results.json"));
    assertThat(again.across().get(0).find(GOODPUT)).isEqualTo(stored.across().get(0).find(GOODPUT));
    assertThat(saved("out", "trace", "t/a.log").resolve("across.csv")).doesNotExist();
  }

  @Test
  void shardsMergeIntoTheSameResultsThoughAFileWasAddedSince() throws IOException {
    Scenarios.write(folder, "t/bad.log", "");
    Results whole = read().run();
    List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"));
    for (int i = 0; i < 2; i++) {
      try (ResultFolder out = ResultFolder.prepare(shards.get(i));
          StoredRun run = StoredRun.start(read(), out, new Shard(i + 1, 2))) {
        assertThat(run.runShard(1, unused -> {})).isEmpty();
      }
    }
    log("t/0.log", 5, 4);

    Results merged = StoredRun.merge(shards);

    assertThat(merged.points()).isEqualTo(whole.points());
    assertThat(merged.scenario()).isEqualTo(whole.scenario());
    try (ResultFolder out = ResultFolder.prepare(shards.get(0))) {
      assertThatThrownBy(() -> StoredRun.resume(read(), out, new Shard(1, 2)))
          .hasMessageContaining("input files are not the same");
    }
  }
}
