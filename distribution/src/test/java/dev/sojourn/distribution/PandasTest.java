package dev.sojourn.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's Python on the tables of its own scenario. */
@DisabledOnOs(OS.WINDOWS)
class PandasTest {
  private static final String FIND_PYTHON =
      "for p in python3 /usr/bin/python3; do $p -c 'import pandas, matplotlib' 2>/dev/null && echo"
          + " $p && break; done";

  @Test
  void theManualsPythonReadsAndPlotsTheTables(@TempDir Path folder) throws IOException {
    String python = Unpacked.shell(folder, "", FIND_PYTHON).out().strip();
    Assumptions.assumeTrue(
        !python.isEmpty() || System.getenv("SOJOURN_REQUIRE_PROGRAMS") != null,
        "there is no Python with pandas and matplotlib");
    Path page = Manual.ROOT.resolve("docs/tables.md");
    Files.createSymbolicLink(folder.resolve("sojourn"), Unpacked.HOME.resolve("bin/sojourn"));
    Files.createSymbolicLink(folder.resolve("examples"), Unpacked.HOME.resolve("examples"));
    Files.writeString(folder.resolve("plot.py"), String.join("", Manual.blocks(page, "python")));

    Unpacked.Outcome outcome =
        Unpacked.shell(
            folder, "", Manual.blocks(page, "sh").get(0) + "MPLBACKEND=agg " + python + " plot.py");

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains(Manual.blocks(page, "text").get(0));
    assertThat(folder.resolve("delays.png")).isNotEmptyFile();
  }
}
