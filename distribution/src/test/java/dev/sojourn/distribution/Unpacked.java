package dev.sojourn.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Sojourn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** The archive, unpacked once outside the checkout, in a path with spaces. */
final class Unpacked {
  record Outcome(int status, String out, String err) {}

  static final Path HOME = unpack();

  private Unpacked() {}

  private static Path unpack() {
    try {
      Path folder = Files.createTempDirectory("sojourn's new home");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      String name = "sojourn-" + Sojourn.version();
      Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
      assertThat(
              finish(
                      new ProcessBuilder("tar", "-xzf", archive.toString())
                          .directory(folder.toFile()))
                  .status())
          .isZero();
      return folder.resolve(name);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void delete(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Runs a line in bash, with the archive's launcher on the path. */
  static Outcome shell(Path folder, String javaOptions, String line) throws IOException {
    ProcessBuilder bash = new ProcessBuilder("bash", "-ec", line).directory(folder.toFile());
    Map<String, String> environment = bash.environment();
    environment.put("PATH", HOME.resolve("bin") + ":" + environment.get("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SOJOURN_CACHE", HOME.resolveSibling("cache").toString());
    environment.put("SOJOURN_JAVA_OPTS", javaOptions);
    return finish(bash);
  }

  private static Outcome finish(ProcessBuilder command) throws IOException {
    Path err = Files.createTempFile("sojourn", ".err");
    try {
      Process process = command.redirectError(err.toFile()).start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(process.onExit().join().exitValue(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }
}
