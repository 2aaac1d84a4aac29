package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String SCENARIO =
      """
      topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 1ms}]}
      flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 10pps, size: 1kB}}]
      faults: [{type: gilbert-elliott, link: b->a, loss: 2%, mean_burst: 4}]
      run: {duration: 1s}
      """;

  private record Outcome(int status, String out, String err) {}

  @TempDir Path folder;
  private String scenario;
  private Path results;

  @BeforeEach
  void writeScenario() throws IOException {
    scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO).toString();
    results = folder.resolve("out/results.json");
  }

  private static Outcome sojourn(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    return new Outcome(
        Main.execute(args, new PrintWriter(out), new PrintWriter(err)),
        out.toString(),
        err.toString());
  }

  private Outcome run(String... options) {
    return sojourn(
        Stream.concat(
                Stream.of("run", scenario, "--out", results.getParent().toString()),
                Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void runPrintsResultsAndWarningsApart() {
    Outcome outcome = run("--seed", "5", "--threads", "2");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .contains("2 nodes, 1 link, 1 flow", "seed 5", "2 ms", "80 kbps")
        .doesNotContain("warning");
    assertThat(outcome.err().lines())
        .singleElement()
        .asString()
        .startsWith("warning: after the warm-up no packet met the fault");
    assertThat(results).content().contains("\"fingerprint\"");
  }

  @Test
  void validateSaysWhatAFaultImpliesAndRunsNothing() {
    Outcome outcome = sojourn("validate", scenario, "--set", "run.duration=1e6h");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("is valid", "loses 2% of packets in bursts of 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set run.duration=1|2|needs a unit",
        "--set oops|2|NAME=VALUE",
        "--threads 0|2|--threads",
        "--sed 1|2|--seed",
        "--seed 1 --set seed=2|2|set twice",
        "--seed 1.5|2|whole number",
        "--set topology.links.0.bandwidth=1e-6bps|1|292 years"
      })
  void aFailureExplainsItselfAndKeepsEarlierResults(String options, int status, String words)
      throws IOException {
    assertThat(run().status()).isZero();
    String earlier = Files.readString(results);
    Outcome outcome = run(options.split(" ", -1));

    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.err()).contains(words).doesNotContain("\tat ");
    assertThat(outcome.out()).isEmpty();
    assertThat(results).hasContent(earlier);
  }

  @Test
  void missingFilesAndUnusableFoldersAreBadInput() {
    assertThat(sojourn("run", "absent.yaml"))
        .isEqualTo(
            new Outcome(2, "", "absent.yaml: there is no such file" + System.lineSeparator()));
    Outcome blocked = sojourn("run", scenario, "--out", scenario);
    assertThat(sojourn("run", scenario, "--out", "").status()).isEqualTo(2);
    assertThat(blocked.status()).isEqualTo(2);
    assertThat(blocked.err()).contains("a file is in the way");
  }

  @Test
  void helpAndVersion() {
    assertThat(sojourn("--version").out().strip()).matches("sojourn \\d+\\.\\d+\\.\\d+.*");
    assertThat(sojourn("--help").out()).contains("run", "validate", "Exit status");
    assertThat(sojourn("run", "--help").out()).contains("--threads", "--set");
    assertThat(sojourn().status()).isEqualTo(2);
  }
}
