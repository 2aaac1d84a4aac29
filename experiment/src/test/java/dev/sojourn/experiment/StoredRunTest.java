package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resuming, shards and other machines must all give what one unbroken run gives. */
class StoredRunTest {
  private static final String POISSON = "load: {type: poisson, rate: $rate, size: 1kB}";
  private static final String LINK = "bandwidth: 8Mbps, delay: 1ms, queue: {packets: 5}";

  /** It fails in about one replication of three. */
  private static final String FRAGILE =
      """
      import dev.sojourn.queueing.*;
      public record Fragile(double chance) implements Model {
        public void build(ModelContext context) {
          var draws = context.mean("draw");
          context.simulation().schedule(1, () -> {
            double draw = context.simulation().random("x").nextDouble();
            if (draw < chance) throw new IllegalStateException("unlucky");
            draws.accept(draw);
          });
        }
      }
      """;

  @TempDir Path folder;

  static Stream<String> scenarios() {
    String sweep = "sweep: {rate: [300pps, 900pps]}\n";
    return Stream.of(
        Scenarios.yaml(
            LINK,
            POISSON + ", protocol: tcp",
            sweep + "run: {duration: 2s, replications: 5}\nrecord: {captures: {flow: f}}"),
        Scenarios.yaml(LINK, POISSON, sweep + "run: {duration: 2s, warmup: auto}"),
        Scenarios.yaml(
            LINK,
            "deadline: 3ms, load: {type: flows, rate: 50pps, size: 4kB}",
            "run: {duration: 2s, percentiles: [5%, 99.9%], windows: [{name: w, until: 1s}]}"),
        Scenarios.yaml(
            LINK,
            POISSON,
            sweep + "run: {duration: 1s, precision: {metric: delay_s, relative: 1%}}"),
        Scenarios.yaml(
            LINK,
            POISSON,
            sweep
                + "run: {duration: 5s, method: batch-means, precision: {metric: delay_s, relative:"
                + " 1%}}"),
        Scenarios.yaml(
            LINK,
            "load: {type: trace, file: data/t.csv}",
            "routing: link-state\nrun: {duration: 3s}"),
        Scenarios.yaml(LINK, "load: {type: trace, file: data/t.csv}", "run: {duration: 3s}"),
        """
        random: lfsr
        model: {type: slotted, slot: 1ms, room: 2, sources: [{name: a, probability: 40%}, {name: b, probability: 50%}]}
        run: {duration: 9s}
        """);
  }

  private Experiment read(String yaml) throws IOException {
    Scenarios.write(
        Files.createDirectories(folder.resolve("in/data")),
        "t.csv",
        "time (s),bytes\n0,100\n1,200\n2,300\n");
    Scenarios.write(folder.resolve("in"), "Fragile.java", FRAGILE);
    Scenarios.write(folder.resolve("in"), "s.yaml", yaml);
    return reread();
  }

  private Experiment reread() {
    return Experiment.read(folder.resolve("in/s.yaml"));
  }

  private String stored(Results results) throws IOException {
    Path out = Files.createTempDirectory(folder, "");
    ResultFolder.save(out, results);
    return Files.readString(out.resolve("results.json"))
        + Files.readString(out.resolve("recording.json"))
        + results.recording().captureNames().stream()
            .map(name -> results.recording().capture(name).hashCode())
            .toList();
  }

  private record Resumed(Results results, int kept, int ran) {}

  private Resumed resume(Experiment experiment) throws IOException {
    try (ResultFolder out = ResultFolder.prepare(folder.resolve("out"));
        StoredRun run = StoredRun.resume(experiment, out, null)) {
      return new Resumed(run.run(2, unused -> {}), run.keptBefore(), run.keptSince());
    }
  }

  private Path shard(Experiment experiment, int number, int of, String name) throws IOException {
    try (ResultFolder out = ResultFolder.prepare(folder.resolve(name));
        StoredRun run = StoredRun.start(experiment, out, new Shard(number, of))) {
      run.runShard(2, unused -> {});
      return out.path();
    }
  }

  private List<Path> shards(Experiment experiment, int of) throws IOException {
    List<Path> shards = new ArrayList<>();
    for (int number = of; number >= 1; number--) {
      shards.add(shard(experiment, number, of, number + "of" + of));
    }
    return shards;
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aLedgerCutOrDamagedAnywhereResumesToTheSameResults(String yaml) throws IOException {
    Experiment experiment = read(yaml);
    String unbroken = stored(experiment.run());
    int all = resume(experiment).ran();
    Path file = folder.resolve("out/replications.bin");
    byte[] whole = Files.readAllBytes(file);
    SplittableRandom random = new SplittableRandom(1);
    for (int length :
        new int[] {whole.length, whole.length - 1, random.nextInt(whole.length), 30, 3, -1}) {
      byte[] left = Arrays.copyOf(whole, length < 0 ? whole.length : length);
      if (length < 0) {
        left[left.length / 2] ^= 1;
      }
      Files.write(file, left);
      Resumed again = resume(experiment);
      assertThat(stored(again.results())).isEqualTo(unbroken);
      assertThat(again.kept() + again.ran()).isEqualTo(all);
      assertThat(length != whole.length - 1 || again.ran() == 1).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void shardsMergeToTheSameResultsEvenWhenTheInputsAreGone(String yaml) throws IOException {
    Experiment experiment = read(yaml);
    String unbroken = stored(experiment.run());
    assertThat(stored(StoredRun.merge(shards(experiment, 2)))).isEqualTo(unbroken);
    List<Path> many = shards(experiment, 7);
    Files.move(folder.resolve("in"), folder.resolve("moved"));
    assertThat(stored(StoredRun.merge(many))).isEqualTo(unbroken);
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aServerWithOnlyTheShipmentGivesTheSameResults(String yaml) throws IOException {
    Experiment experiment = read(yaml);
    String unbroken = stored(experiment.run());
    byte[] description = experiment.shipment().description();
    Files.move(folder.resolve("in"), folder.resolve("moved"));
    Shipment.Server server = new Shipment.Server(description, Path::of, folder.resolve("far"));
    assertThat(stored(experiment.withRemote(server).run(8, unused -> {}))).isEqualTo(unbroken);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.yaml", "data/t.csv", "Fragile.java", "Helper.java"})
  void resumingRefusesAnyChangedInput(String name) throws IOException {
    read(Scenarios.yaml(LINK, "load: {type: trace, file: data/t.csv}", "run: {duration: 3s}"));
    if (name.endsWith(".java")) {
      Scenarios.write(
          folder.resolve("in"),
          "Helper.java",
          "class Helper { static double none() { return 0; } }");
      Scenarios.write(
          folder.resolve("in"),
          "Fragile.java",
          FRAGILE.replace("< chance", "< chance * Helper.none()"));
      Scenarios.write(
          folder.resolve("in"),
          "s.yaml",
          "model: {source: Fragile.java, chance: 1}\nrun: {duration: 1s}");
    }
    resume(reread());
    Path file = folder.resolve("in").resolve(name);
    Files.writeString(file, name.endsWith(".yaml") ? "\nseed: 2" : "\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> resume(reread()))
        .hasMessageContaining(
            "cannot be resumed, since the content of " + file.getFileName() + " differs");
  }

  @Test
  void mergeNamesWhatIsMissingRepeatedAndForeign() throws IOException {
    Experiment experiment = read(scenarios().findFirst().orElseThrow());
    Experiment other = Experiment.reader(folder.resolve("in/s.yaml")).seed(2).read();
    List<Path> given =
        List.of(
            shard(other, 2, 4, "odd"),
            shard(experiment, 1, 4, "one"),
            shard(experiment, 1, 4, "twin"),
            shard(experiment, 4, 4, "cut"),
            folder);
    Path cut = folder.resolve("cut/replications.bin");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 1));
    assertThatThrownBy(() -> StoredRun.merge(given))
        .hasMessageContainingAll(
            "odd: this shard is foreign",
            "--seed differs",
            "twin: shard 1/4 is repeated",
            "cut: shard 4/4 is unfinished",
            "this is no shard",
            "shards 2/4, 3/4 are missing");
    assertThatThrownBy(() -> shard(experiment, 2, 4, "one"))
        .hasMessageContaining("it holds shard 1/4");
  }

  @Test
  void failuresAreReportedAndTheOthersKept() throws IOException {
    Experiment experiment =
        read(
"""
sweep: {chance: [0.3, 1, 0]}
model: {source: Fragile.java, chance: $chance}
run: {duration: 1s, replications: 12}
""");
    RunFailedException failed =
        catchThrowableOfType(RunFailedException.class, () -> experiment.run(1, unused -> {}));
    List<PointResult> points = failed.results().orElseThrow().points();
    long unlucky =
        points.get(1).total().observations(Metric.named("draw")).stream()
            .filter(draw -> draw < 0.3)
            .count();
    assertThat(unlucky).isPositive();
    assertThat(points)
        .extracting(PointResult::replications)
        .containsExactly(12 - (int) unlucky, 12);
    assertThat(points.get(0).warnings())
        .anyMatch(
            warning ->
                warning.code().equals("failed")
                    && warning.message().contains("unlucky (Fragile.java:7)"));
    assertThat(failed.all()).hasSize((int) unlucky + 3);

    List<Path> shards = shards(experiment, 3);
    assertThat(
            catchThrowableOfType(RunFailedException.class, () -> StoredRun.merge(shards))
                .results()
                .orElseThrow()
                .points())
        .isEqualTo(points);
    assertThat(
            catchThrowableOfType(RunFailedException.class, () -> experiment.run(4, unused -> {}))
                .results()
                .orElseThrow()
                .points())
        .isEqualTo(points);
  }

  @Test
  void commentsLayoutAndTheOrderOfKeysMayChange() throws IOException {
    String load = "load: {type: poisson, rate: 10pps, size: 100B}";
    Experiment first = read(Scenarios.yaml(LINK, load, "run: {duration: 3s, replications: 3}"));
    try (ResultFolder out = ResultFolder.prepare(folder.resolve("out"))) {
      try (StoredRun run = StoredRun.start(first, out, null)) {
        run.run(1, unused -> {});
      }
      Experiment edited =
          read(
              "# new\nrun:\n  replications: 3\n  duration: '3s' # long\n"
                  + Scenarios.yaml(LINK, load, ""));
      try (StoredRun run = StoredRun.resume(edited, out, null)) {
        assertThat(run.keptBefore()).isEqualTo(3);
      }
    }
  }
}
