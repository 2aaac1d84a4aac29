package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.command.ComparisonArguments;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Contrast;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final String LOAD =
      "load: {type: poisson, rate: 80pps, size: {type: exponential, mean: 10000B}}";

  @TempDir Path folder;

  private Results results(String load, String more) {
    return Experiment.read(
            write(
                folder,
                "s.yaml",
                yaml("bandwidth: $rate, delay: 0s, queue: {packets: unlimited}", load, more)))
        .run();
  }

  private Path stored(String name, Results results) throws IOException {
    ResultFolder.save(folder.resolve(name), results);
    return folder.resolve(name);
  }

  private static Comparison compare(List<String> metrics, Path... folders) {
    List<Comparison.Pair> pairs = ComparisonArguments.pairs(List.of(folders), List.of(), null);
    return Comparison.of(pairs, ComparisonArguments.figures(pairs, Map.of(), metrics), 0.95);
  }

  @ParameterizedTest
  @CsvSource({
    "saturate,delay_s,true",
    "saturate,goodput_bps,false",
    "'cbr, rate: 1pps',delay_s,false"
  })
  void delaysUnderASaturatingLoadAreDoubted(String load, String metric, boolean isDoubted)
      throws IOException {
    Results results =
        results(
            "protocol: tcp, load: {size: 1460B, type: " + load + "}",
            "sweep: {rate: [1Mbps, 2Mbps]}\nrun: {duration: 1s}");

    assertThat(
            compare(List.of(metric), stored("r", results))
                .warnings()
                .toString()
                .contains("saturating"))
        .isEqualTo(isDoubted);
  }

  @Test
  void aScenarioIsNotTakenForItsResultsNorItsProtocolForIt() {
    assertThatThrownBy(() -> ResultFolder.read(write(folder, "s.yaml", "run: {}")))
        .hasMessageContainingAll("s.yaml", "run it first");
    assertThatThrownBy(() -> Experiment.read(write(folder, "P.java", "record P() {}")))
        .hasMessageContaining("protocol: {source: P.java}");
  }

  private static Contrast only(Comparison comparison) {
    return comparison.matches().get(0).contrasts().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"warmup: auto", "method: spectral"})
  void resultsAreReadBackWhole(String settings) throws IOException {
    Results results =
        results(LOAD, "sweep: {rate: [8Mbps, 9Mbps]}\nrun: {duration: 20s, " + settings + "}");
    assertThat(ResultFolder.read(stored("r", results)).points()).isEqualTo(results.points());
  }

  /** At 2% more bandwidth, M/M/1's delay falls from 1/20 s to 1/22 s. */
  @ParameterizedTest
  @ValueSource(
      strings = {"duration: 100s, warmup: 5s", "duration: 1000s, warmup: 5s, method: batch-means"})
  void commonRandomNumbersShowWhatIndependentOnesHide(String run) throws IOException {
    Path slow = stored("slow", results(LOAD, "parameters: {rate: 8Mbps}\nrun: {" + run + "}"));
    Contrast paired =
        only(
            compare(
                List.of("delay_s"),
                slow,
                stored("fast", results(LOAD, "parameters: {rate: 8.16Mbps}\nrun: {" + run + "}"))));
    Contrast apart =
        only(
            compare(
                List.of("delay_s"),
                slow,
                stored(
                    "other",
                    results(LOAD, "seed: 2\nparameters: {rate: 8.16Mbps}\nrun: {" + run + "}"))));
    assertThat(List.of(paired.basis(), apart.basis()))
        .containsExactly(Contrast.Basis.PAIRED, Contrast.Basis.UNPAIRED);
    assertThat(paired.isShown()).isTrue();
    assertThat(paired.difference().relative().mean())
        .isCloseTo(-1.0 / 11, within(2 * paired.difference().relative().halfWidth()));
    assertThat(paired.difference().absolute().halfWidth())
        .isLessThan(apart.difference().absolute().halfWidth() / 3);
  }

  @Test
  void moreComparisonsWidenEach() throws IOException {
    Path sweep =
        stored("r", results(LOAD, "sweep: {rate: [8Mbps, 9Mbps, 10Mbps]}\nrun: {duration: 20s}"));
    List<Comparison.Pair> firstTwo =
        ComparisonArguments.pairs(List.of(sweep), List.of("1", "rate=9Mbps"), null);
    Comparison alone =
        Comparison.of(
            firstTwo, ComparisonArguments.figures(firstTwo, Map.of(), List.of("delay_s")), 0.95);
    Comparison both = compare(List.of("delay_s"), sweep);
    assertThat(both.tests()).isEqualTo(2);
    // Student's t for 9 degrees at 97.5% and at 95%.
    assertThat(
            only(both).difference().absolute().halfWidth()
                / only(alone).difference().absolute().halfWidth())
        .isCloseTo(2.6850 / 2.2622, within(1e-3));
  }

  @Test
  void singleRunsDifferExactlyOrNotAtAll() throws IOException {
    String sweep = "sweep: {rate: [8Mbps, 16Mbps]}\nrun: {duration: 5s, replications: 1}";
    Contrast exact =
        only(
            compare(
                List.of("delay_s"),
                stored("a", results("load: {type: cbr, rate: 10pps, size: 1000B}", sweep))));
    assertThat(exact.basis()).isEqualTo(Contrast.Basis.EXACT);
    assertThat(exact.difference().relative().mean()).isEqualTo(-0.5);
    assertThat(only(compare(List.of("delay_s"), stored("b", results(LOAD, sweep)))).basis())
        .isEqualTo(Contrast.Basis.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"version\": 2}|use a newer Sojourn",
        "{\"version\": 1, \"points\": [{}]}|is missing",
        "[|malformed"
      })
  void whatIsNoResultIsRefused(String text, String cause) {
    assertThatThrownBy(() -> ResultFolder.read(write(folder, "results.json", text)))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll("results.json:1", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"seed\":1|\"seed\":\"one\"|expected a number",
        "\"method\":\"replications\"|\"method\":\"guess\"|'guess' is unknown",
        "\"notes\":[|\"notes\":3,\"was\":[|expected a list",
        "\"links\":{|\"links\":3,\"was\":{|expected a map",
        "\"points\":[|\"points\":[null,|is null",
        "\"low\":|\"lo\":|'low' is missing",
        "\"counts\":[|\"counts\":[1,|one more edge"
      })
  void damageIsNamedWithItsLine(String sound, String damaged, String cause) throws IOException {
    Path scenario =
        write(
            folder,
            "one.yaml",
            """
            topology: {links: [{from: a, to: b, bandwidth: 1Mbps, delay: 1ms}]}
            flows: [{name: f, from: a, to: b, load: {type: poisson, rate: 50pps, size: 100B}}]
            run: {duration: 1s, replications: 2}
            """);
    ResultFolder.save(folder, Experiment.reader(scenario).read().run());
    String text = Files.readString(folder.resolve("results.json"));
    int at = text.indexOf(sound, text.indexOf("\"points\":["));
    String before = text.substring(0, at);
    Path file =
        write(folder, "damaged.json", before + damaged + text.substring(at + sound.length()));

    assertThatThrownBy(() -> ResultFolder.read(file))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll("damaged.json:" + before.lines().count() + ":", cause);
  }
}
