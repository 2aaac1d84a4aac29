package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.check.Violation;
import dev.sojourn.experiment.results.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each flawed protocol is caught, its counterexample replays, and the README's answer mends it. */
class ExercisesTest {
  private static final Path EXERCISES = Path.of("exercises");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "no-numbers, at-most-once, 1, 1, duplicates",
    "alternating-bit, at-most-once, 1, 2, duplicates",
    "go-back-n, at-most-once, 3, 4, duplicates",
    "selective-repeat, at-most-once, 1, 8, duplicates",
    "timer, no-deadlock, 2, 1, unfinished",
    "handshake, at-most-once, 2, 1, duplicates",
    "distance-vector, no-loop, 1, 0, not-converged"
  })
  void isFoundShrunkAndMended(
      String name, String property, int faults, int messages, String warning) throws IOException {
    Violation found =
        Experiment.reader(EXERCISES.resolve(name + ".yaml"))
            .set("check.runs", "20000")
            .read()
            .check()
            .points()
            .get(0)
            .violation()
            .orElseThrow();
    assertThat(found.property()).hasToString(property);
    assertThat(List.of(found.faults(), found.messages())).containsExactly(faults, messages);
    Path saved = Files.writeString(folder.resolve("saved.yaml"), found.counterexampleYaml());
    assertThat(Experiment.read(saved).run().onlyPoint().warnings())
        .extracting(Warning::code)
        .contains(warning);

    for (String answer : ExamplesTest.blocks(EXERCISES.resolve("README.md"), "diff")) {
      List<String> lines = answer.lines().toList();
      Files.writeString(
          folder.resolve(lines.get(0)),
          Files.readString(EXERCISES.resolve(lines.get(0)))
              .replace(lines.get(1).substring(2), lines.get(2).substring(2)));
    }
    if (!Files.exists(folder.resolve(name + ".yaml"))) {
      Files.copy(EXERCISES.resolve(name + ".yaml"), folder.resolve(name + ".yaml"));
    }
    Experiment.reader(folder.resolve(name + ".yaml"))
        .set("check.runs", messages == 0 ? "400" : "4000")
        .read()
        .check()
        .requirePass();
  }

  @Test
  void theReadmeTellsTheFirstStory() throws IOException {
    Violation found =
        Experiment.read(EXERCISES.resolve("no-numbers.yaml"))
            .check()
            .points()
            .get(0)
            .violation()
            .orElseThrow();
    assertThat(Path.of("../README.md")).content().contains(String.join("\n", found.story()));
  }

  @Test
  void anElectionNeedsReliableHops() throws IOException {
    for (String name : List.of("election.yaml", "Election.java", "OneLeader.java")) {
      Files.copy(Path.of("tutorial", name), folder.resolve(name));
    }
    Path election = folder.resolve("election.yaml");
    Experiment.reader(election).set("check.runs", "300").read().check().requirePass();
    assertThatThrownBy(
            () ->
                Experiment.reader(election)
                    .set("protocols", "[{source: Election.java}]")
                    .set("check.runs", "20000")
                    .read()
                    .check()
                    .requirePass())
        .hasMessageContainingAll("OneLeader does not hold", "lost", "supports");
  }
}
