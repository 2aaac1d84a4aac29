package dev.sojourn.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.faults.Loss;
import dev.sojourn.faults.Outage;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.generator.Star;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
  @ParameterizedTest
  @ValueSource(strings = {"0", "-999", "1000", "-100000", "-1234567.89012", "999.9999", "0.00001"})
  void digitsAreGroupedAsAFormatterWould(String plain) {
    BigDecimal number = new BigDecimal(plain);
    assertThat(Overview.grouped(plain))
        .isEqualTo(String.format(Locale.ROOT, "%,." + number.scale() + "f", number));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.023512|0.000123|SECONDS|23.51 ± 0.12 ms",
        "88190.2|189|COUNT|88,190 ± 190",
        "0.02|0|RATIO|2 %",
        "7998123|NaN|BITS_PER_SECOND|7.998 Mbps",
        "0|0|SECONDS|0 s",
        "0|0.002|SECONDS|0.0 ± 2.0 ms",
        "123456789|NaN|COUNT|123,456,789",
        "1.5|1e-11|NUMBER|1.500000 ± 0.000001",
        "0.000021|0.000048|RATIO|0.0021 ± 0.0048 %",
        "0.0000021|0.0000048|RATIO|2.1e-6 ± 4.8e-6",
        "5|0.0996|NUMBER|5.00 ± 0.10"
      })
  void digitsFollowTheInterval(double mean, double halfWidth, Metric.Unit unit, String text) {
    assertThat(EstimateText.of(new Estimate(mean, mean - halfWidth, mean + halfWidth, 10), unit))
        .isEqualTo(text);
  }

  @Test
  void anOutageGetsARowForEachPhaseAndNoOtherTable() {
    Topology link =
        Topology.builder().link("a", "b", LinkSettings.of(Rate.mbps(8), Time.millis(1))).build();
    Scenario scenario =
        Scenario.on(link)
            .flow(Flow.of("f", "a", "b", CbrLoad.of(Rate.pps(10), Size.bytes(1000))))
            .fault("a->b", new Outage(Time.seconds(1), Time.seconds(2)))
            .duration(Time.seconds(4))
            .build();

    assertThat(Summary.of(Experiment.of(scenario).run()))
        .map(line -> line.replaceAll(" +", " "))
        .containsSequence(
            "flow outage goodput mean delay dropped",
            "f before 80 kbps 2 ms 0",
            "f during 0 bps - 20",
            "f after 80 kbps 2 ms 0")
        .noneMatch(line -> line.contains("during outage"));
  }

  @Test
  void pointsAreNamedByWhatDiffers(@TempDir Path folder) throws IOException {
    String yaml =
        """
        sweep:
          queue:
            - {type: red, packets: 150, min_threshold: 10, max_threshold: 40, weight: 1}
            - {type: red, packets: 150, min_threshold: 20, max_threshold: 40, weight: 1}
        topology: {links: [{from: a, to: b, bandwidth: 1Mbps, delay: 1ms, queue: $queue}]}
        flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 10pps, size: 100B}}]
        run: {duration: 1s, replications: 1}
        """;
    List<String> lines =
        Summary.of(Experiment.read(Files.writeString(folder.resolve("s.yaml"), yaml)).run());

    assertThat(lines.get(3)).startsWith("min_threshold 10 ");
    assertThat(lines.get(4)).startsWith("min_threshold 20 ");
  }

  @Test
  void aThousandFlowsFitAScreenWithTheWorstFirst() {
    Topology star =
        Topology.builder()
            .generator(new Star(1000))
            .defaults(LinkSettings.of(Rate.mbps(1), Time.millis(1)))
            .build();
    ScenarioBuilder scenario =
        Scenario.on(star).fault("n777->hub", new Loss(Probability.of(1))).duration(Time.seconds(1));
    for (int i = 0; i < 1000; i++) {
      scenario.flow(
          Flow.of("\u001b[2Jf" + i, "n" + i, "hub", CbrLoad.of(Rate.pps(2), Size.bytes(100))));
    }
    List<String> lines = Summary.of(Experiment.of(scenario.build()).run());

    assertThat(lines)
        .hasSizeLessThan(32)
        .allMatch(line -> line.length() <= 120 && line.indexOf('\u001b') < 0);
    assertThat(lines.get(3)).contains("f777", "100 %");
    assertThat(lines)
        .anyMatch(line -> line.startsWith("(all 1,000)") && line.contains("1,998"))
        .anyMatch(line -> line.startsWith("n777->hub"));
  }

  @Test
  void aFewFilesEachGetARowOfTheirApplicationsFigures(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("fast.down"), "1\n");
    Files.writeString(folder.resolve("slow.down"), "10\n");
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            sweep: {trace: {files: "*.down"}}
            topology: {links: [{from: a, to: b, bandwidth: {type: trace, file: $trace}, delay: 1ms}]}
            flows: [{name: f, from: a, to: b, protocol: tcp, load: {type: video, ladder: [1Mbps], chunk: 1s}}]
            run: {duration: 10s}
            """);

    assertThat(Summary.of(Experiment.read(scenario).run()))
        .anyMatch(line -> line.matches("trace +flow +bitrate .*"))
        .anyMatch(line -> line.matches("slow.down +f +1 Mbps .*"));
  }
}
