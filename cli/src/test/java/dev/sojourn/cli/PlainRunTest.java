package dev.sojourn.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlainRunTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "run a.yaml",
        "run @a.yaml --out there",
        "run a.yaml --threads 0012",
        "run a.yaml --out=x=y --threads=2",
        "run a.yaml --threads 0 --out ../x=y"
      })
  void itReadsWhatPicocliWould(String line) {
    String[] args = line.split(" ", -1);
    CommandLine commands = Commands.all().setExpandAtFiles(false);
    commands.parseArgs(args);
    RunCommand parsed = commands.getSubcommands().get("run").getCommand();

    assertThat(requireNonNull(PlainRun.of(args)))
        .usingRecursiveComparison()
        .ignoringFields("spec", "out", "err")
        .isEqualTo(parsed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --help",
        "check a.yaml",
        "run a.yaml --out",
        "run a.yaml --out= there",
        "run a.yaml b.yaml",
        "run a.yaml --out --resume",
        "run a.yaml --out a --out b",
        "run a.yaml --threads -1",
        "run a.yaml --threads 99999999999",
        "run a.yaml --threads ٣",
        "run a.yaml --seed 2"
      })
  void allElseIsLeftToPicocli(String line) {
    assertThat(PlainRun.of(line.split(" ", -1))).isNull();
  }
}
