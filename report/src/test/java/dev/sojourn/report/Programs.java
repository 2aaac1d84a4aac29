package dev.sojourn.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds the real programs that some tests use. CI requires them; elsewhere such tests are skipped.
 */
final class Programs {
  private Programs() {}

  static Path find(String... names) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty() && System.getenv("SOJOURN_REQUIRE_PROGRAMS") == null) {
      String message = "skipped, since there is no " + names[0] + " on the PATH";
      System.err.println(message);
      Assumptions.abort(message);
    }
    return found.orElseThrow(() -> new AssertionError("there is no " + names[0] + " on the PATH"));
  }
}
