package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Phase effects, flows that run at different times, and queues too small for their discipline. */
class MisleadingFiguresTest {
  private static final String BULK = "load: {type: saturate, size: 1460B}";
  private static final String TCP = "protocol: tcp, " + BULK;
  private static final String JITTERED = "protocol: {type: tcp, send_jitter: auto}, " + BULK;
  private static final String CBR = "load: {type: cbr, rate: 8Mbps, size: 1000B}";
  private static final String RANDOM_START = ", start: {type: uniform, min: 0s, max: 1s}";

  @TempDir Path folder;

  private static List<String> messages(PointResult point, String code) {
    return point.warnings().stream()
        .filter(each -> each.code().equals(code))
        .map(Warning::message)
        .toList();
  }

  /** All links have the same rate, and the third pair of hosts is for further flows. */
  private PointResult dumbbell(
      String queue, String first, String second, String more, String rest) {
    return run(
        folder,
        """
        topology:
          generator: {type: dumbbell, pairs: 3, bottleneck: {delay: 20ms, queue: %s}}
          defaults: {bandwidth: 10Mbps, delay: 1ms}
        flows: [{name: f, from: s0, to: r0, %s}, {name: g, from: s1, to: r1, %s}%s]
        record: {points: 0}
        %s
        """
            .formatted(queue, first, second, more, rest));
  }

  private PointResult pair(String flow, String rest) {
    return dumbbell("{packets: 30}", flow, flow, "", rest);
  }

  @Test
  void sendJitterGivesIdenticalFlowsEqualShares() {
    String settings = "run: {duration: 60s, warmup: 20s, replications: %d}";
    PointResult exact = pair(TCP, settings.formatted(1));
    PointResult jittered = pair(JITTERED + RANDOM_START, settings.formatted(6));

    assertThat(exact.total().mean(Metric.FAIRNESS)).isLessThan(0.7);
    assertThat(messages(exact, "phase-effect"))
        .singleElement()
        .asString()
        .contains("left->right", "send_jitter");
    assertThat(jittered.total().observations(Metric.FAIRNESS))
        .hasSize(6)
        .allMatch(index -> index > 0.95);
    assertThat(jittered.total().mean(Metric.GOODPUT))
        .isGreaterThan(0.98 * exact.total().mean(Metric.GOODPUT));
    assertThat(messages(jittered, "phase-effect")).isEmpty();
  }

  /** Segments are far apart, so each is held for a time of its own, drawn evenly. */
  @ParameterizedTest
  @CsvSource({"auto, 0.0012", "10ms, 0.01"})
  void aHoldIsHalfItsLimitOnAverage(String jitter, double limit) {
    String scenario =
        """
        topology:
          links: [{from: a, to: r, bandwidth: 1Gbps, delay: 1ms}, {from: r, to: b, bandwidth: 10Mbps, delay: 1ms}]
        flows:
          - {name: f, from: a, to: b, protocol: {type: tcp, send_jitter: %s}, load: {type: cbr, rate: 50pps, size: 1460B}}
        run: {duration: 101s, warmup: 1s, replications: 1}
        """;
    PointResult plain = run(folder, scenario.formatted("0s"));
    PointResult held = run(folder, scenario.formatted(jitter));

    assertThat(held.flow("f").mean(Metric.DELAY) - plain.flow("f").mean(Metric.DELAY))
        .isCloseTo(limit / 2, within(4 * limit / Math.sqrt(12 * 5000)));
    assertThat(held.flow("f").mean(Metric.DELAY_MAX) - plain.flow("f").mean(Metric.DELAY))
        .isBetween(0.99 * limit, limit);
  }

  /** The bottleneck of f moves from its first link to the shared one when g starts. */
  @ParameterizedTest
  @CsvSource({"shortest-path", "link-state"})
  void aLongHoldKeepsTheOrder(String routing) {
    String flow = "protocol: {type: tcp, send_jitter: 30ms, receive_window: 60kB}, " + BULK;
    PointResult point =
        dumbbell(
            "{packets: unlimited}",
            flow + ", start: 3s",
            flow + ", start: 5s",
            "",
            "routing: " + routing + "\nrun: {duration: 8s, replications: 2}");

    assertThat(point.total().mean(Metric.RETRANSMISSIONS)).isZero();
    assertThat(point.flow("g").mean(Metric.named("rtt_s"))).isGreaterThan(0.06);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|" + TCP + RANDOM_START + "|",
        "true|protocol: {type: tcp, send_jitter: 10us}, " + BULK + "|",
        "true|protocol: {type: go-back-n, window: 60}, " + BULK + "|",
        "true|" + TCP + ", start: 3s|routing: link-state",
        "true|"
            + TCP
            + "|faults: [{type: jitter, link: right->left, delay: {type: uniform, min: 0s, max:"
            + " 2ms}}]",
        "false|"
            + TCP
            + "|faults: [{type: jitter, node: left, delay: {type: uniform, min: 0s, max: 2ms}}]",
        "false|" + TCP + "|faults: [{type: loss, link: left->right, probability: 2%}]",
        "true|" + CBR + "|",
        "false|" + CBR + RANDOM_START + "|",
        "false|load: {type: poisson, rate: 8Mbps, size: 1000B}|"
      })
  void phaseEffectsAreWarnedOfWhereTimingIsExact(boolean isWarned, String flow, String more) {
    String rest =
        (more == null ? "" : more) + "\nrun: {duration: 12s, warmup: 3s, replications: 1}";

    assertThat(messages(pair(flow, rest), "phase-effect")).hasSize(isWarned ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|{packets: 30}|100kbps",
        "false|{packets: 30}|2Mbps",
        "false|red|100kbps",
        "true|{type: priority, packets: 30}|1kbps",
        "true|{type: red, packets: 30, min_threshold: 25, max_threshold: 75}|1kbps",
        "false|{packets: unlimited}|100kbps"
      })
  void randomTrafficOrAnotherQueueRulesThemOut(boolean isWarned, String queue, String rate) {
    String cross =
        ", {name: x, from: s2, to: r2, load: {type: poisson, size: 1500B, rate: " + rate + "}}";
    PointResult point = dumbbell(queue, TCP, TCP, cross, "run: {duration: 10s, replications: 1}");

    assertThat(messages(point, "phase-effect")).hasSize(isWarned ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start: 0s|start: 15s|0s|from 15s to 20s",
        "start: 0s|stop: 5s|2s|from 2s to 5s",
        "stop: 10s|start: 10.1s|0s|never all running at once",
        "start: 0s|start: 15s|15s|",
        "start: 0s|start: 100ms|0s|",
        "stop: 10s|stop: 10s|0s|"
      })
  void flowsThatRunAtDifferentTimesAreWarnedOf(
      String first, String second, String warmup, String words) {
    String load = "load: {type: cbr, rate: 100kbps, size: 1000B}, ";
    PointResult point =
        dumbbell(
            "drop-tail",
            load + first,
            load + second,
            "",
            "run: {duration: 20s, warmup: " + warmup + "}");

    if (words == null) {
      assertThat(point.warnings()).isEmpty();
      assertThat(point.total().mean(Metric.FAIRNESS)).isGreaterThan(0.99);
    } else {
      assertThat(messages(point, "uneven-lifetimes")).singleElement().asString().contains(words);
    }
  }

  @Test
  void randomTrafficOnABusyAccessLinkIsSpacedEvenlyAgain() {
    String cross =
        ", {name: x, from: s0, to: r0, load: {type: poisson, size: 1500B, rate: 1.5Mbps}}";
    PointResult point =
        dumbbell(
            "{packets: 30}",
            TCP,
            TCP + ", start: 3s",
            cross,
            "run: {duration: 30s, warmup: 3s, replications: 1}");

    assertThat(point.flow("g").mean(Metric.GOODPUT)).isLessThan(1e6);
    assertThat(messages(point, "phase-effect")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"57s, 1", "61s, 0"})
  void messagesHeldUpAtTheEndAreWarnedOf(String outage, int warnings) {
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 10Mbps, delay: 10ms",
                "protocol: tcp, load: {type: cbr, rate: 100pps, size: 500B}",
                "faults: [{type: outage, link: a<->b, at: " + outage + "}]\nrun: {duration: 60s}"));

    assertThat(messages(point, "unfinished")).hasSize(warnings);
  }

  @Test
  void aTransferThatEndsEarlyHasAShortLifetimeToo() {
    String transfer = "protocol: tcp, load: {type: saturate, size: 1460B, count: 100}";
    PointResult point = dumbbell("red", transfer, TCP, "", "run: {duration: 5s, replications: 2}");

    assertThat(messages(point, "uneven-lifetimes")).hasSize(1);
  }

  /** 100 packets of 1500 B take 5 ms at 240 Mb/s. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "250Mbps|codel|1500B|drains in 4.8 ms",
        "230Mbps|codel|1500B|",
        "1Gbps|fq-codel|1500B|drains in 1.2 ms",
        "1Gbps|{type: codel, packets: 1000}|1500B|",
        "1Gbps|{type: codel, target: 500us}|1500B|",
        "1Gbps|codel|9000B|",
        "100Mbps|codel|200B|drains in 1.6 ms",
        "100Mbps|{type: codel, bytes: 30kB}|1500B|drains in 2.4 ms",
        "100Mbps|{type: red, bytes: 6kB}|1500B|full at 4 packets",
        "100Mbps|{bytes: 100B}|1500B|less than one packet",
        "100Mbps|{packets: 0}|1500B|"
      })
  void aQueueThatOverflowsBeforeItCanActIsWarnedOf(
      String rate, String queue, String size, String words) {
    PointResult point =
        run(
            folder,
            yaml(
                "delay: 1ms, bandwidth: " + rate + ", queue: " + queue,
                "load: {type: cbr, rate: 1.2Gbps, size: " + size + "}",
                "run: {duration: 50ms, replications: 2}"));

    if (words == null) {
      assertThat(messages(point, "queue-too-small")).isEmpty();
    } else {
      assertThat(messages(point, "queue-too-small"))
          .singleElement()
          .asString()
          .contains("a->b", words);
    }
  }

  @Test
  void aFastAccessLinkThatNeverFillsIsNot() {
    PointResult point =
        run(
            folder,
            """
            topology:
              generator: {type: dumbbell, pairs: 1, bottleneck: {bandwidth: 10Mbps}}
              defaults: {bandwidth: 1Gbps, delay: 1ms, queue: codel}
            flows: [{name: f, from: s0, to: r0, %s}]
            run: {duration: 2s}
            """
                .formatted(TCP));

    assertThat(messages(point, "queue-too-small")).isEmpty();
  }
}
