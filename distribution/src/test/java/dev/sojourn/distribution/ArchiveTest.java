package dev.sojourn.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Sojourn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ArchiveTest {
  private static final String TOUR =
      """
      examples=$(dirname "$(command -v sojourn)")/../examples
      cp -R "$examples/data" "$examples/backbone.yaml" .
      sojourn new 'my protocol'
      sojourn run 'my protocol/scenario.yaml' --out 'the results' --set run.duration=5.5s
      sojourn compare 'the results'
      sojourn run backbone.yaml
      sojourn inspect data/backbone.graphml
      sojourn fit data/camera.txt
      sojourn list

      cat 'the results/results.csv'
      """;

  private static String tour(Path folder, String language, String country) throws IOException {
    Unpacked.Outcome outcome =
        Unpacked.shell(
            Files.createDirectory(folder.resolve("in " + language)),
            "-Duser.language=" + language + " -Duser.country=" + country,
            TOUR);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return (outcome.out() + outcome.err()).replace("in " + language, "");
  }

  @Test
  void saysTheSameUnderAGermanAndATurkishLocale(@TempDir Path folder) throws IOException {
    String english = tour(folder, "en", "US");

    assertThat(english).contains("Lisbon", "95% confidence");
    assertThat(tour(folder, "de", "DE")).isEqualTo(english);
    assertThat(tour(folder, "tr", "TR")).isEqualTo(english);
  }

  @Test
  void startsThroughALinkAndWithNowhereToKeepItsCache(@TempDir Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Unpacked.HOME.resolve("bin/sojourn"));

    assertThat(Unpacked.shell(folder, "", "SOJOURN_CACHE=/dev/null/none ./link --version"))
        .isEqualTo(new Unpacked.Outcome(0, "sojourn " + Sojourn.version() + "\n", ""));
    assertThat(Unpacked.shell(folder, "", "JAVA_HOME=/nowhere ./link").err()).contains("JDK 17");
  }

  @Test
  void completesCommandsAndOptions() throws IOException {
    String ask =
        """
        set +e; source completion/sojourn.bash
        ask() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_sojourn; echo "${COMPREPLY[@]}"; }
        ask sojourn va; ask sojourn run --res
        """;

    assertThat(Unpacked.shell(Unpacked.HOME, "", ask).out()).isEqualTo("validate\n--resume\n");
  }

  @Test
  void hasNeitherSparkNorTestLibrariesAmongItsJars() {
    assertThat(Unpacked.HOME.resolve("lib"))
        .isDirectoryNotContaining("regex:.*/(spark|scala|junit|assertj|jqwik)[^/]*");
    assertThat(Unpacked.HOME.resolve("cluster/sojourn-cluster.jar")).isRegularFile();
    assertThat(Unpacked.HOME.resolve("bin/sojourn.cmd")).content().contains("%*\r\n");
  }
}
