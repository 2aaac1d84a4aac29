package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes a process of its own: a small heap, a real exit, and real standard streams. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static final String LOAD =
      """
      import dev.sojourn.loadgen.*;
      public record Mine() implements Load {
        static final java.util.Queue<Object> KEPT = new java.util.concurrent.ConcurrentLinkedQueue<>();
        public void start(LoadContext context) {
          %s
        }
      }
      """;

  @TempDir Path folder;

  private ProcessBuilder sojourn(String statement, String words) throws IOException {
    Files.writeString(folder.resolve("Mine.java"), LOAD.formatted(statement));
    Files.writeString(
        folder.resolve("s.yaml"),
        """
        topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 1ms}]}
        flows: [{name: f, from: a, to: b, protocol: stop-and-wait, start: 2s, load: {source: Mine.java}}]
        run: {duration: 1000s, replications: 4}
        """);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words.split(" ", -1)));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  /** Returns what it said on standard error. */
  private static String finish(Process process, int status) throws IOException {
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(err).isEqualTo(status);
    return err;
  }

  @ParameterizedTest
  @ValueSource(strings = {"run s.yaml --threads 4", "check s.yaml"})
  void endlessAllocationIsNamed(String words) throws IOException {
    assertThat(finish(sojourn("while (true) KEPT.add(new long[20]);", words).start(), 1))
        .contains("at 2s", "at node a", "out of memory", "Mine.java:5")
        .doesNotContain("queue");
  }

  @Test
  void anExitByReflectionFailsToo() throws IOException {
    String exit =
        "try { System.class.getMethod(\"exit\", int.class).invoke(null, 0); } catch (Exception e)"
            + " {}";
    assertThat(finish(sojourn(exit, "run s.yaml").start(), 1))
        .contains("Mine.java:5 called System.exit");
  }

  @Test
  void resultsThatAFailedRunLeavesAreSaidToBeOld() throws IOException {
    finish(sojourn("context.send(1);", "run s.yaml").start(), 0);
    assertThat(finish(sojourn("System.exit(0);", "run s.yaml").start(), 1))
        .contains("Mine.java:5", "are of an earlier run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--version", "rng --print 100000"})
  void aFullStandardOutputFails(String words) throws IOException {
    assertThat(finish(sojourn("", words).redirectOutput(new File("/dev/full")).start(), 1))
        .startsWith("error: cannot write to standard output");
  }

  @Test
  void aReaderThatHasHadEnoughIsNoFailure() throws IOException {
    Process process = sojourn("", "rng --print 1000000000").start();
    process.getInputStream().close();
    assertThat(finish(process, 0)).doesNotContain("error");
  }
}
