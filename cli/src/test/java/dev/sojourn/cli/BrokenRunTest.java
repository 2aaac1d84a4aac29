package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Really kills runs, in processes of their own. */
@DisabledOnOs(OS.WINDOWS)
class BrokenRunTest {
  /**
   * Its replications are many and short, so that a kill is likely to fall in the middle of storing
   * one.
   */
  private static final String SCENARIO =
      """
      topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 1ms}]}
      flows: [{name: f, from: a, to: b, load: {type: poisson, rate: 900pps, size: 1kB}}]
      run: {duration: 3s, replications: 1500}
      """;

  @TempDir static Path shared;
  @TempDir Path out;
  private static String scenario;
  private static String unbroken;

  @BeforeAll
  static void runUnbroken() throws IOException {
    scenario = Files.writeString(shared.resolve("s.yaml"), SCENARIO).toString();
    run(0, shared);
    unbroken = Files.readString(shared.resolve("results.json"));
  }

  /** Returns what it said on standard error. */
  private static String run(int status, Path folder, String... more) {
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of("run", scenario, "--out", folder.toString()), Stream.of(more))
            .toArray(String[]::new);
    assertThat(Main.execute(args, new PrintWriter(Writer.nullWriter()), new PrintWriter(err)))
        .as("%s", err)
        .isEqualTo(status);
    return err.toString();
  }

  private Process launch(String shellFirst) throws IOException {
    return new ProcessBuilder(
            "sh",
            "-c",
            shellFirst + "exec \"$@\"",
            "sh",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            scenario,
            "--out",
            out.toString(),
            "--resume")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private long storedBytes() {
    return out.resolve("replications.bin").toFile().length();
  }

  private static void await(Process process, BooleanSupplier condition) {
    while (process.isAlive() && !condition.getAsBoolean()) {
      LockSupport.parkNanos(50_000);
    }
  }

  private Process launchUntilItHasStoredMore() throws IOException {
    long before = storedBytes();
    Process process = launch("");
    await(process, () -> storedBytes() > before + 1_000_000);
    return process;
  }

  private void assertResumes() {
    assertThat(run(0, out, "--resume"))
        .containsPattern("Resuming with [1-9]\\d* replications|had finished");
    assertThat(out.resolve("results.json")).hasContent(unbroken);
    assertThat(out).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void killedAgainAndAgain() throws IOException, InterruptedException {
    for (int i = 0; i < 3; i++) {
      assertThat(launchUntilItHasStoredMore().destroyForcibly().waitFor()).isEqualTo(128 + 9);
    }
    assertResumes();
    assertThat(run(0, out, "--resume")).contains("had finished");
    assertThat(run(2, out, "--resume", "--seed", "2")).contains("--seed differs");
  }

  @Test
  void killedWhileItWritesTheResults() throws IOException, InterruptedException {
    Process process = launchUntilItHasStoredMore();
    await(process, () -> Stream.of(out.toFile().list()).anyMatch(name -> name.endsWith(".part")));
    process.destroyForcibly().waitFor();
    assertResumes();
  }

  @Test
  void askedToStopWhileASecondRunIsTurnedAway() throws IOException, InterruptedException {
    Process process = launchUntilItHasStoredMore();
    signal("STOP", process);
    assertThat(run(2, out)).contains("another run is using it");
    signal("TERM", process);
    signal("CONT", process);
    assertThat(process.getErrorStream())
        .asString(UTF_8)
        .containsPattern("Stopped with \\d+ replications stored");
    process.waitFor();
    assertResumes();
  }

  private static void signal(String name, Process process)
      throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  @Test
  void outOfRoomInTheMiddleOfARecord() throws IOException, InterruptedException {
    Process process = launch("ulimit -f 2000; ");
    assertThat(process.getErrorStream())
        .asString(UTF_8)
        .contains("cannot write results", "--resume")
        .doesNotContain("\tat ");
    assertThat(process.waitFor()).isOne();
    assertResumes();
  }

  @Test
  void startingAfreshSetsTheOldReplicationsAside() throws IOException, InterruptedException {
    launchUntilItHasStoredMore().destroyForcibly().waitFor();
    long kept = storedBytes();
    assertThat(run(0, out, "--set", "run.replications=2")).contains("replications.bin.old");
    assertThat(out.resolve("replications.bin.old")).hasSize(kept);
  }
}
