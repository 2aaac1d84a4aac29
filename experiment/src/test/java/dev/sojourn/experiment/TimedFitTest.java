package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.FitReport;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fitting recordings that have times. */
class TimedFitTest {
  @TempDir Path folder;

  /** Returns a log of probes half a second apart. */
  private Path pingLog(int sent, IntPredicate isLost) {
    int[] answered = IntStream.rangeClosed(1, sent).filter(isLost.negate()).toArray();
    return write(
        folder,
        "ping.log",
        IntStream.of(answered)
                .mapToObj(i -> "64 bytes from h: icmp_seq=" + i + " ttl=9 time=5 ms\n")
                .collect(Collectors.joining())
            + (sent + " packets transmitted, " + answered.length + " received, 0% packet loss")
            + (", time " + 500 * (sent - 1) + "ms"));
  }

  private static Map<String, Object> best(FitReport report) {
    return report.candidates().get(0).model();
  }

  private PointResult simulate(Map<String, Object> model, int packetsPerSecond, int seconds) {
    Map<String, Object> fault = new LinkedHashMap<>(model);
    fault.put("link", "a->b");
    return Scenarios.run(
        folder,
        Scenarios.yaml(
            "bandwidth: 1Gbps, delay: 0s",
            "load: {type: cbr, size: 100B, rate: " + packetsPerSecond + "pps}",
            ("run: {duration: " + seconds + "s, replications: 1}\n")
                + ("faults: [" + PlainJson.onOneLine(fault) + "]")));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void outagesLastAsLongAtAnyPacketRate(int packetsPerSecond) {
    // Outages of 9 s every 30 s.
    FitReport report = DataFiles.fit(pingLog(6000, i -> i % 60 > 41), FileHints.NONE, "");
    PointResult point = simulate(best(report), packetsPerSecond, 60_000);

    // Two thousand exponential outages give each figure to 2.2%.
    assertThat(point.links().get("a->b").mean(Metric.LOSS_BURST) / packetsPerSecond)
        .isCloseTo(9, withinPercentage(8));
    assertThat(point.total().mean(Metric.LOSS_RATIO)).isCloseTo(0.3, withinPercentage(8));
    assertThat(report.verdict().toString()).contains("of 9 s", "'interval: 500ms'", "mean_bad: 9");
  }

  @Test
  void loneLossesBecomeNoOutages() {
    Random random = new Random(1);
    assertThat(
            best(DataFiles.fitLosses(pingLog(5000, i -> random.nextInt(50) == 0), FileHints.NONE)))
        .containsEntry("type", "loss");
    assertThat(best(DataFiles.fitLosses(pingLog(50, i -> false), FileHints.NONE)))
        .containsEntry("type", "loss");
  }

  @Test
  void zerosAndOnesStepPerPacketUnlessGivenAnInterval() {
    Path file = write(folder, "lost.txt", "0000001111".repeat(20));
    assertThat(best(DataFiles.fitLosses(file, FileHints.NONE))).containsKey("bad_to_good");
    assertThat(best(DataFiles.fitLosses(file, FileHints.NONE, Time.millis(20))))
        .containsEntry("mean_good", "120ms")
        .containsEntry("mean_bad", "80ms");
  }

  @Test
  void aPingLogReplayedPerPacketSaysHowToKeepItsTime() {
    pingLog(10, i -> i == 4);
    assertThat(simulate(Map.of("type", "trace", "file", "ping.log"), 10, 1).warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.contains("'interval: 500ms'"));
  }

  @Test
  void timesAreNoSample() {
    Random random = new Random(2);
    int[] now = {0};
    Path trace =
        write(
            folder,
            "lte.down",
            IntStream.range(0, 3000)
                .mapToObj(i -> String.valueOf(now[0] += random.nextInt(i < 2500 ? 2 : 40)))
                .collect(Collectors.joining("\n")));
    Path arrivals =
        write(
            folder,
            "arrivals",
            random
                .doubles(500)
                .sorted()
                .mapToObj(x -> 1.9e9 + 60 * x + "")
                .collect(Collectors.joining("\n")));
    Path sorted =
        write(
            folder,
            "sorted",
            random
                .doubles(500)
                .map(x -> -Math.log(x))
                .sorted()
                .mapToObj(String::valueOf)
                .collect(Collectors.joining("\n")));

    assertThatThrownBy(() -> DataFiles.fit(trace, FileHints.NONE, ""))
        .hasMessageContainingAll("Mahimahi", "--format numbers");
    assertThatThrownBy(() -> DataFiles.compare(sorted, arrivals, FileHints.NONE))
        .hasMessageContainingAll("arrivals", "look like times");
    assertThat(DataFiles.fit(arrivals, FileHints.NONE.withFormat("numbers"), "").records())
        .isEqualTo(500);
    assertThat(DataFiles.fit(sorted, FileHints.NONE, "").warnings())
        .extracting(Warning::code)
        .contains("sorted");
  }
}
