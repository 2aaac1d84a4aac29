package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The linux profile against figures measured on Linux 7.3, as docs/validation.md describes; and its
 * queues.
 */
class DeployedTcpTest {
  @TempDir Path folder;

  private PointResult run(String link, String tcp, String load, String rest) {
    return Scenarios.run(
        folder,
        Scenarios.yaml(
            link,
            "protocol: {type: tcp, " + tcp + "}, load: " + load,
            rest + "\nrecord: {points: 0}"));
  }

  @ParameterizedTest
  @CsvSource({
    "cubic, 10, 60, 200, 1MB, 1.317",
    "cubic, 50, 30, 400, 3MB, 0.821",
    "reno, 10, 25, 60, 2MB, 1.811",
    "bbr, 20, 20, 100, 1MB, 0.632"
  })
  void aDownloadTakesAsLongAsTheKernels(
      String congestion, int mbps, int delayMs, int packets, String size, double seconds) {
    PointResult point =
        run(
            "bandwidth: %sMbps, delay: %sms, queue: {packets: %s}"
                .formatted(mbps, delayMs, packets),
            "profile: linux, congestion: " + congestion,
            "{type: saturate, count: 1, size: " + size + "}",
            "run: {duration: 10s}");
    assertThat(point.total().mean(Metric.COMPLETION)).isCloseTo(seconds, withinPercentage(2));
  }

  /** The kernel's own runs differ by about 5%. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reno | 20 | 10 | 50 | type: loss, probability: 0.3% | 11.8",
        "cubic | 10 | 40 | 60 | type: loss, probability: 2% | 0.97",
        "reno | 10 | 15 | 50 | type: gilbert-elliott, loss: 2%, mean_burst: 2 | 4.03",
        "cubic | 20 | 20 | 67 | type: reorder, probability: 0.5%, delay: 25ms | 19.3",
        "bbr | 10 | 25 | 100 | type: loss, probability: 10% | 8.28"
      })
  void goodputUnderFaultsIsTheKernels(
      String congestion, int mbps, int delayMs, int packets, String fault, double goodput) {
    PointResult point =
        run(
            "bandwidth: %sMbps, delay: %sms, queue: {packets: %s}"
                .formatted(mbps, delayMs, packets),
            "profile: linux, congestion: " + congestion,
            "{type: saturate, size: 1448B}",
            "faults: [{link: a->b, "
                + fault
                + "}]\nrun: {duration: 70s, warmup: 10s, replications: 4}");
    assertThat(point.total().mean(Metric.GOODPUT) / 1e6).isCloseTo(goodput, withinPercentage(12));
  }

  @Test
  void cubicBesideBbrGetsWhatItDoesInTheKernel() {
    String flow =
        "{name: %1$s, from: a, to: b, load: {type: saturate, size: 1448B}, protocol: {type: tcp,"
            + " profile: linux, congestion: %1$s}}";
    PointResult point =
        Scenarios.run(
            folder,
            "topology: {links: [{from: a, to: b, bandwidth: 20Mbps, delay: 20ms, queue: {packets:"
                + " 67}}]}\n"
                + "flows: "
                + List.of(flow.formatted("bbr"), flow.formatted("cubic"))
                + "\nrun: {duration: 70s, warmup: 10s, replications: 2}");
    assertThat(point.flow("cubic").mean(Metric.GOODPUT) / 1e6)
        .isCloseTo(1.93, withinPercentage(25));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hystart", "hystart-plus-plus"})
  void eitherHyStartLeavesSlowStartBeforeADeepQueueOverflows(String slowStart) {
    Function<String, Double> drops =
        kind ->
            run(
                    "bandwidth: 20Mbps, delay: 20ms, queue: {packets: 600}",
                    "profile: linux, slow_start: " + kind,
                    "{type: saturate, count: 1, size: 5MB}",
                    "run: {duration: 10s}")
                .link("a->b")
                .mean(Metric.QUEUE_DROPS);
    assertThat(drops.apply("standard")).isGreaterThan(100);
    assertThat(drops.apply(slowStart)).isZero();
  }

  @Test
  void aMechanismThatLacksAnotherIsRefused() {
    assertThatThrownBy(
            () ->
                run(
                    "bandwidth: 1Mbps, delay: 1ms",
                    "tlp: true",
                    "{type: saturate, size: 1kB}",
                    "run: {duration: 1s}"))
        .hasMessageContaining("protocol.tlp: it depends on rack");
  }

  /** An integral controller leaves no lasting error, whatever the load does. */
  @ParameterizedTest
  @ValueSource(strings = {"pie", "dualpi2"})
  void aQueueHoldsItsTargetUnderAnOverloadThatIgnoresLoss(String queue) {
    PointResult point =
        Scenarios.run(
            folder,
            Scenarios.yaml(
                "bandwidth: 10Mbps, delay: 1ms, queue: {type: " + queue + ", packets: 1000}",
                "load: {type: poisson, rate: 12Mbps, size: 1000B}",
                "run: {duration: 60s, warmup: 20s, replications: 2}"));
    assertThat(point.link("a->b").mean(Metric.WAITING)).isCloseTo(0.015, withinPercentage(5));
    assertThat(point.total().mean(Metric.LOSS_RATIO)).isCloseTo(1 - 1 / 1.2, within(0.01));
  }
}
