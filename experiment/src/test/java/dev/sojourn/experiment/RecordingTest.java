package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final String LINK = "bandwidth: 2Mbps, delay: 5ms, queue: {packets: 10}";
  private static final String LOAD =
      "load: {type: poisson, rate: 1500kbps, size: {type: uniform, min: 100B, max: 1400B}}";

  @TempDir Path folder;

  private Results results(String flow, String rest) {
    return Experiment.read(write(folder, "s.yaml", yaml(LINK, flow, rest))).run();
  }

  private static List<?> listAt(Object map, String key) {
    return (List<?>) ((Map<?, ?>) map).get(key);
  }

  private List<?> recorded(Results results, String key) {
    Path stored = folder.resolve("stored");
    try (ResultFolder out = ResultFolder.prepare(stored)) {
      out.write(results, Map.of());
      Recording read = ResultFolder.readWithRecording(stored).recording();
      return listAt(listAt(read.data(), "points").get(0), key);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"datagram", "tcp", "selective-repeat"})
  void changesNoResult(String protocol) {
    String flow = "protocol: " + protocol + ", " + LOAD;
    String rest =
        """
        faults: [{type: loss, link: a<->b, probability: 2%}, {type: outage, link: a->b, at: 2s, for: 0.3s}]
        run: {duration: 5s, warmup: 0.7s, replications: 2}
        """;
    Results everything =
        results(
            flow,
            rest
                + "record: {series: {samples: 777}, captures: [{flow: f}, {node: b}, {link:"
                + " a<->b}]}");
    assertThat(everything.recording().captureNames()).hasSize(3);
    assertThat(everything.points()).isEqualTo(results(flow, rest + "record: {points: 0}").points());
  }

  @Test
  void seriesAverageToTheEstimates() {
    Results results =
        results(
            LOAD,
            "record: {series: {samples: 100}}\nrun: {duration: 10s, warmup: 2s, replications: 1}");
    for (Figure figure :
        List.of(
            new Figure(Scope.FLOW, "f", Metric.GOODPUT),
            new Figure(Scope.LINK, "a->b", Metric.UTILIZATION),
            new Figure(Scope.LINK, "a->b", Metric.QUEUE_LENGTH))) {
      double mean =
          recorded(results, "series").stream()
              .filter(
                  series ->
                      ((Map<?, ?>) series).get("metric").equals(figure.metric().key())
                          && ((Map<?, ?>) series).get("name").equals(figure.name()))
              .flatMap(series -> listAt(series, "values").stream().skip(20))
              .mapToDouble(each -> ((Number) each).doubleValue())
              .average()
              .orElseThrow();
      assertThat(mean)
          .isCloseTo(results.onlyPoint().find(figure).orElseThrow().mean(), withinPercentage(0.01));
    }
  }

  @Test
  void lossSeriesCountsLossesAndSurvivorsAtOneTime() {
    Results results =
        results(
            "load: {type: cbr, rate: 30pps, size: 100B}",
"""
faults: [{type: drop, link: a->b, every: 3}]
record: {series: {samples: 3000}}
run: {duration: 3s}
""");
    assertThat(
            recorded(results, "series").stream()
                .filter(series -> ((Map<?, ?>) series).get("metric").equals("loss_ratio"))
                .flatMap(series -> listAt(series, "values").stream())
                .mapToDouble(each -> ((Number) each).doubleValue())
                .filter(Double::isFinite)
                .average())
        .hasValueCloseTo(1.0 / 3, within(1e-9));
  }

  @Test
  void logHasEveryMessageAndLoss() {
    Results results =
        results(
            LOAD,
            "faults: [{type: loss, link: a->b, probability: 5%}]\n"
                + "run: {duration: 3s, replications: 1}");
    List<?> arrows = listAt(recorded(results, "logs").get(0), "arrows");
    Estimates flow = results.onlyPoint().flow("f");
    assertThat(arrows).hasSize((int) flow.mean(Metric.SENT));
    assertThat(arrows)
        .filteredOn(arrow -> arrow.toString().contains("lost"))
        .hasSize((int) flow.mean(Metric.DROPPED));
  }

  @Test
  void ownCaptureReplaysToTheSameFigures() throws IOException {
    String once = "run: {duration: 5s, replications: 1}\n";
    Results first = results(LOAD + ", stop: 4s", once + "record: {captures: {flow: f}}");
    ResultFolder.save(folder, first);
    Estimates replayed =
        results("load: {type: trace, file: captures/flow-f.pcapng}", once).onlyPoint().flow("f");
    for (Metric metric : List.of(Metric.SENT, Metric.DROPPED, Metric.GOODPUT, Metric.DELAY)) {
      assertThat(replayed.mean(metric))
          .isCloseTo(first.onlyPoint().flow("f").mean(metric), withinPercentage(1e-4));
    }
  }

  @Test
  void recordingOfAnotherRunIsNotUsed() throws IOException {
    ResultFolder.save(folder, results(LOAD, "run: {duration: 1s}"));
    String stale = Files.readString(folder.resolve("recording.json"));
    assertThat(ResultFolder.readWithRecording(folder).recording().data()).containsKey("points");
    ResultFolder.save(folder, results(LOAD, "run: {duration: 2s}"));
    write(folder, "recording.json", stale);
    assertThat(ResultFolder.readWithRecording(folder).recording().data()).isEmpty();
  }

  @Test
  void unknownNamesAreRefused() {
    assertThatThrownBy(
            () ->
                results(
                    LOAD,
                    "run: {duration: 1s}\n"
                        + "record: {messages: {of: [g]}, captures: [{node: c}, {}]}"))
        .hasMessageContainingAll("'g'", "unknown node 'c'", "captures[1]");
  }
}
