package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** QUIC, BBRv3, Prague and GCC against their laws, and a user's control under each transport. */
class CongestionControlsTest {
  private static final String BULK = "{type: saturate, size: 1436B}";
  @TempDir Path folder;

  private String yaml(String link, String protocol, String load, String rest) {
    return Scenarios.yaml(link, "protocol: {type: " + protocol + "}, load: " + load, rest);
  }

  private PointResult run(String link, String protocol, String load, String rest) {
    return Scenarios.run(folder, yaml(link, protocol, load, rest + "\nrecord: {points: 0}"));
  }

  /** Returns the sender's inputs whose outputs match a pattern, as times and the matches. */
  private List<Map.Entry<Double, String>> logged(String yaml, String pattern) {
    List<Map.Entry<Double, String>> found = new ArrayList<>();
    Pattern wanted = Pattern.compile(pattern);
    Experiment.read(Scenarios.write(folder, "s.yaml", yaml))
        .only(1, 1)
        .withLog(
            entry ->
                entry.outputs().stream()
                    .filter(wanted.asMatchPredicate())
                    .forEach(each -> found.add(Map.entry(entry.time().value(), each))))
        .run();
    return found;
  }

  /** Mathis et al.: with every 1/p-th packet lost, Reno sends √(3 / 2p) a round trip. */
  @Test
  void quicFollowsTheSquareRootLaw() {
    PointResult point =
        run(
            "bandwidth: 1Gbps, delay: 25ms",
            "quic, congestion: reno, max_ack_delay: 0s",
            BULK,
            "faults: [{type: drop, link: a->b, every: 2400}]\nrun: {duration: 220s, warmup: 20s}");
    // The law leaves out the round trip of each recovery, which costs a little.
    assertThat(point.link("a->b").mean(Metric.PACKETS) / 200 * 0.05).isBetween(0.96 * 60, 60.0);
  }

  @ParameterizedTest
  @CsvSource({"false, 0.15", "true, 0.05"})
  void aMessageArrivesAfterTheHandshakesRoundTrips(boolean isResumed, double seconds) {
    PointResult point =
        run(
            "bandwidth: 100Gbps, delay: 50ms",
            "quic, zero_rtt: " + isResumed,
            "{type: saturate, size: 5kB, count: 1}",
            "run: {duration: 1s}");
    assertThat(point.flow("f").mean(Metric.COMPLETION)).isCloseTo(seconds, within(1e-6));
  }

  @Test
  void aDatagramOfThreePacketsIsLostWithAnyOfThem() {
    PointResult point =
        run(
            "bandwidth: 100Mbps, delay: 5ms",
            "quic, datagrams: true",
            "{type: cbr, rate: 20pps, size: 4kB}",
            "faults: [{type: loss, link: a->b, probability: 2%}]\n"
                + "run: {duration: 600s, confidence: 99.99%}");
    Scenarios.assertCovers(point.flow("f").get(Metric.LOSS_RATIO), 1 - 0.98 * 0.98 * 0.98);
    assertThat(point.flow("f").mean(Metric.IN_FLIGHT)).isLessThan(2);
  }

  /** The draft's "BBR Example Test Cases": the order of the states, and PROBE_RTT's times. */
  @ParameterizedTest
  @ValueSource(strings = {"tcp, profile: linux", "quic"})
  void bbr3GoesThroughItsStates(String protocol) {
    List<Map.Entry<Double, String>> states =
        logged(
            yaml(
                "bandwidth: 10Mbps, delay: 20ms, queue: {packets: 200}",
                protocol + ", congestion: bbr3",
                BULK,
                "run: {duration: 18s}"),
            "DRAIN|PROBE_[A-Z]+|STARTUP");
    assertThat(states.stream().map(Map.Entry::getValue))
        .startsWith(
            "DRAIN",
            "PROBE_DOWN",
            "PROBE_CRUISE",
            "PROBE_REFILL",
            "PROBE_UP",
            "PROBE_DOWN",
            "PROBE_CRUISE");
    int[] probes =
        IntStream.range(0, states.size())
            .filter(i -> states.get(i).getValue().equals("PROBE_RTT"))
            .toArray();
    assertThat(probes).hasSizeBetween(2, 3);
    assertThat(states.get(probes[0] + 1).getKey() - states.get(probes[0]).getKey())
        .isBetween(0.2, 0.3);
    assertThat(states.get(probes[1]).getKey() - states.get(probes[0] + 1).getKey())
        .isGreaterThanOrEqualTo(5);
  }

  @Test
  void bbr3FollowsATenfoldChangeOfBandwidthBothWays() {
    Scenarios.write(folder, "rates.csv", "time_s,rate_mbps\n0,4\n10,40\n30,4\n50,4\n");
    for (int end : new int[] {30, 50}) {
      Estimates link =
          run(
                  "bandwidth: {type: trace, file: rates.csv}, delay: 20ms, queue: {packets: 150}",
                  "quic, congestion: bbr3",
                  BULK,
                  "run: {duration: " + end + "s, warmup: " + (end - 10) + "s, replications: 2}")
              .link("a->b");
      assertThat(link.mean(Metric.UTILIZATION)).isGreaterThan(0.93);
      assertThat(link.mean(Metric.WAITING)).isLessThan(0.02);
    }
  }

  /** BBR's first version loses over 10% here. */
  @ParameterizedTest
  @ValueSource(strings = {"tcp, profile: linux", "quic"})
  void bbr3KeepsItsLossesInAShortQueueBelowItsThreshold(String protocol) {
    String flows =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    "{name: f"
                        + i
                        + ", from: a, to: b, load: "
                        + BULK
                        + ", protocol: {type: "
                        + protocol
                        + ", congestion: bbr3}}")
            .toList()
            .toString();
    Estimates link =
        Scenarios.run(
                folder,
                "topology: {links: [{from: a, to: b, bandwidth: 50Mbps, delay: 20ms, queue:"
                    + " {packets: 30}}]}\n"
                    + "flows: "
                    + flows
                    + "\nrun: {duration: 20s, warmup: 5s, replications: 2}")
            .link("a->b");
    assertThat(link.mean(Metric.QUEUE_DROPS) / link.mean(Metric.PACKETS)).isLessThan(0.02);
    assertThat(link.mean(Metric.UTILIZATION)).isGreaterThan(0.93);
  }

  /**
   * Each round trip adds 1 - p segments and cuts p / 2 of the window, which balance at 2 (1 - p) /
   * p. Below the reference round trip of 25 ms, the rate stays what it is there.
   */
  @ParameterizedTest
  @CsvSource({"tcp, 25, 50", "quic, 25, 50", "quic, 5, 25"})
  void praguesWindowIsInverseToTheShareOfMarks(
      String protocol, int delayMs, double effectiveRttMs) {
    Scenarios.write(
        folder,
        "Marks.java",
        """
        import dev.sojourn.netmodel.queue.*;
        import java.util.*;
        public record Marks() implements QueueDiscipline {
          public PacketQueue open(QueueContext context) {
            return new PacketQueue() {
              final Deque<QueuedPacket> waiting = new ArrayDeque<>();
              long count;
              public void offer(QueuedPacket packet) {
                if (packet.isL4s() && packet.bytes() > 1000 && ++count % 20 == 0) context.mark(packet);
                waiting.add(packet);
              }
              public QueuedPacket poll() { return waiting.poll(); }
            };
          }
        }
        """);
    PointResult point =
        run(
            "bandwidth: 1Gbps, delay: " + delayMs + "ms, queue: {source: Marks.java}",
            protocol + ", congestion: prague",
            BULK,
            "run: {duration: 60s, warmup: 30s}");
    // A cut waits for the first mark after a round trip, so the cuts come every 40 or 60 packets.
    assertThat(point.link("a->b").mean(Metric.PACKETS) / 30 * effectiveRttMs / 1000)
        .isBetween(38 * 0.95, 38 * 1.3);
  }

  @Test
  void pragueKeepsDualPi2sQueueShortAndTheLinkFull() {
    Estimates link =
        run(
                "bandwidth: 40Mbps, delay: 10ms, queue: {type: dualpi2, packets: 1000}",
                "tcp, profile: linux, congestion: prague",
                BULK,
                "run: {duration: 20s, warmup: 5s, replications: 1}")
            .link("a->b");
    assertThat(link.mean(Metric.UTILIZATION)).isGreaterThan(0.98);
    assertThat(link.mean(Metric.WAITING)).isLessThan(0.001);
    assertThat(link.mean(Metric.QUEUE_DROPS)).isZero();
  }

  /** The draft's section 5.5. */
  @Test
  void gccGrowsByEightPerCentASecondAndFallsToWhatArrivesLessFifteen() {
    List<Map.Entry<Double, String>> targets =
        logged(
            yaml(
                "bandwidth: 1500kbps, delay: 20ms",
                "quic, congestion: gcc",
                BULK,
                "run: {duration: 30s}"),
            "target_bps=.*");
    double[] rates =
        targets.stream()
            .mapToDouble(
                each -> Double.parseDouble(each.getValue().substring("target_bps=".length())))
            .toArray();
    int fall =
        IntStream.range(1, rates.length)
            .filter(i -> rates[i] < rates[i - 1])
            .findFirst()
            .orElseThrow();
    assertThat(rates[fall - 1])
        .isCloseTo(300e3 * Math.pow(1.08, targets.get(fall - 1).getKey()), withinPercentage(10));
    assertThat(rates[fall]).isCloseTo(0.85 * 1436e3, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "quic, datagrams: true"})
  void gccSteersVideoToTheLinksRateWithAShortQueue(String protocol) {
    PointResult point =
        run(
            "bandwidth: 1Mbps, delay: 25ms",
            protocol + ", congestion: gcc",
            "live-video",
            "run: {duration: 100s, warmup: 30s, replications: 2}");
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isBetween(0.85, 1.0);
    assertThat(point.flow("f").mean(Metric.DELAY)).isLessThan(0.1);
  }

  @Test
  void videoSkipsFramesOnALinkBelowItsLeastRate() {
    PointResult point =
        run(
            "bandwidth: 100kbps, delay: 25ms",
            "quic, congestion: {type: gcc, start_rate: 80kbps}",
            "live-video",
            "run: {duration: 100s, warmup: 30s, replications: 2}");
    // Without skipping, the backlog would grow to over 20 s.
    assertThat(point.flow("f").mean(Metric.DELAY)).isLessThan(4);
  }

  @Test
  void gccGrowsAsFastFromItsLeastRate() {
    PointResult point =
        run(
            "bandwidth: 10Mbps, delay: 20ms",
            "quic, congestion: {type: gcc, start_rate: 50kbps}",
            BULK,
            "run: {duration: 20.5s, warmup: 19.5s}");
    assertThat(point.flow("f").mean(Metric.named("target_bps")))
        .isCloseTo(50e3 * Math.pow(1.08, 20), withinPercentage(10));
  }

  @Test
  void lateDatagramsAreNotLost() {
    PointResult point =
        run(
            "bandwidth: 10Mbps, delay: 5ms",
            "quic, datagrams: true",
            "{type: cbr, rate: 100pps, size: 1kB}",
            "faults: [{type: reorder, link: a->b, probability: 10%, delay: 200ms}]\n"
                + "run: {duration: 20s, replications: 2}");
    assertThat(point.flow("f").mean(Metric.DROPPED)).isZero();
  }

  @Test
  void videoThatNothingControlsHasItsGreatestRate() {
    Scenarios.assertCovers(
        run(
                "bandwidth: 1Gbps, delay: 1ms",
                "datagram",
                "live-video",
                "run: {duration: 60s, confidence: 99.99%}")
            .flow("f")
            .get(Metric.GOODPUT),
        2.5e6);
  }

  private void writeControl(String metric) {
    Scenarios.write(
        folder,
        "Fixed.java",
        """
        import dev.sojourn.protocols.kit.Meter;
        import dev.sojourn.protocols.tcp.*;
        public record Fixed() implements CongestionControl {
          public Controller open(Window window) {
            Meter segments = window.counter("METRIC");
            window.level("seven").record(7);
            window.reduceTo(7);
            window.log("fixed");
            return new Controller() {
              public void onAck(Feedback ack) { segments.record(ack.delivered()); }
              public void onLoss() {}
            };
          }
        }
        """
            .replace("METRIC", metric));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"tcp, delayed_ack: false", "quic, max_ack_delay: 0s", "mptcp, delayed_ack: false"})
  void oneControlRunsUnderEachTransportWithItsOwnMetricsAndRemarks(String protocol) {
    writeControl("segments");
    String yaml =
        yaml(
            "bandwidth: 100Gbps, delay: 50ms",
            protocol + ", mss: 1436B, congestion: {source: Fixed.java}",
            BULK,
            "run: {duration: 11.05s, warmup: 1.05s}");
    Estimates flow = Scenarios.run(folder, yaml).flow("f");
    assertThat(flow.mean(Metric.counted("segments"))).isEqualTo(700);
    assertThat(flow.mean(Metric.named("seven"))).isCloseTo(7, within(1e-9));
    assertThat(flow.mean(Metric.named("ssthresh_bytes"))).isCloseTo(7 * 1436, within(1e-6));
    assertThat(logged(yaml, "fixed")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtt_s", "delay_s"})
  void aControlsMetricCannotTakeABuiltInName(String metric) {
    writeControl(metric);
    assertThatThrownBy(
            () ->
                run(
                    "bandwidth: 1Mbps, delay: 1ms",
                    "tcp, congestion: {source: Fixed.java}",
                    BULK,
                    "run: {duration: 1s}"))
        .hasMessageContainingAll("already has a metric '" + metric + "'", "Fixed.java:5");
  }
}
