package dev.sojourn.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.Inspection;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A scenario that reads a file gives every warning that inspecting the file gives. */
class FileWarningsTest {
  @TempDir Path folder;

  static Stream<String> inputs() throws IOException {
    // Neither is a format that inspecting knows.
    return DamagedInputTest.inputs().filter(name -> !name.matches("(scenario|customers).*"));
  }

  private List<String> warningsOf(String scenario) {
    return Scenarios.run(folder, scenario).warnings().stream().map(Warning::message).toList();
  }

  /** Returns how many warnings inspecting gave. */
  private int assertScenarioWarnsToo(Path file, String scenario, FileHints hints) {
    Inspection inspection = DataFiles.inspect(file, hints);
    List<String> warnings = warningsOf(scenario);
    for (String assumption : inspection.assumptions()) {
      // What links will take from a scenario is for that scenario to count.
      if (!assumption.startsWith("in a scenario, ")) {
        assertThat(warnings).as(assumption).anyMatch(warning -> warning.endsWith(assumption));
      }
    }
    return inspection.assumptions().size();
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void ofEveryFormat(String name) throws IOException {
    Path file = Files.copy(DamagedInputTest.INPUTS.resolve(name), folder.resolve(name));
    assertScenarioWarnsToo(file, DamagedInputTest.scenarioUsing(name), FileHints.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "topology.x|Köln~from,to,rtt_ms~a,b,4~b,b,2",
        "matrix.x|Köln~from,to,demand~a,b,4~b,a,2",
        "load.x|Köln~time,size,source,destination~0,40,::1,::2~0.01,50,::1,::2",
        "bandwidth.x|Köln~time,speed,DL_bitrate~0,1,800~0,1,900~1,2,-~2,3,700",
        "bandwidth.x|Köln~1,~2,~3,~9,",
        "delay.x|Köln~time,ping~0,4~1,NA~2,5",
        "delay.x|Köln~Antwort von h: Zeit<1ms TTL=9~Zeitüberschreitung der Anforderung.",
        "loss.x|Köln~Antwort von h: Zeit<1ms TTL=9~Zeitüberschreitung der Anforderung.",
        "loss.x|Köln~time,lost~0,0~1,1~2,0",
        "cdf.x|Köln~100 0.5~200 0.75~300 1",
        "sample.x|Köln~4~NA~2~3"
      })
  void ofFilesThatLeaveMuchOpen(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('~', '\n'), ISO_8859_1);
    assertThat(assertScenarioWarnsToo(file, DamagedInputTest.scenarioUsing(name), FileHints.NONE))
        .isGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bandwidth: 1Mbps, delay: 1ms, reverse: {bandwidth: #}|",
        "bandwidth: 1Mbps, delay: 1ms|, overrides: [{link: a->b, bandwidth: #}]",
        "delay: 1ms|, defaults: {bandwidth: #}"
      })
  void whereverARecordingIsNamed(String link, String rest) {
    Path file = Scenarios.write(folder, "r.csv", "time,rate\n0,8\n1,\n2,9\n");
    String scenario =
        "topology: {links: [{from: a, to: b, "
            + link
            + "}]"
            + (rest == null ? "" : rest)
            + "}\nrun: {duration: 1s, replications: 1}";
    assertThat(
            assertScenarioWarnsToo(
                file, scenario.replace("#", "{type: trace, file: r.csv}"), FileHints.NONE))
        .isEqualTo(2);
  }

  @Test
  void ofAStationsTrace() throws IOException {
    Files.writeString(folder.resolve("c.x"), "Köln\narrival,service\n0,1\n2,1\n", ISO_8859_1);
    assertThat(String.join("\n", warningsOf(DamagedInputTest.scenarioUsing("c.x"))))
        .contains(
            "not UTF-8", "for a title", "'arrival' for the time", "'service' for the service");
  }

  @ParameterizedTest
  @CsvSource({"sample.x, 1~2~2~7, a Mahimahi trace", "delay.x, 0 4.5~1 5.5, a log of times"})
  void aFileThatLooksLikeAnotherKindIsCalledSo(String name, String text, String kind) {
    Scenarios.write(folder, name, text.replace('~', '\n'));
    assertThat(warningsOf(DamagedInputTest.scenarioUsing(name)))
        .anyMatch(warning -> warning.contains("it looks like " + kind));
  }
}
