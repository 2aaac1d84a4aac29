package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrashTest {
  private static final String SQUARE =
      "topology: {defaults: {bandwidth: 8Mbps, delay: 1ms}, links: [{from: a, to: r}, {from: r, to:"
          + " b}, {from: a, to: x}, {from: x, to: y}, {from: y, to: b}]}\n"
          + "flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 100pps, size: 1000B}, start:"
          + " 5s}]\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"node: r,5", "link: r->b,97"})
  void aCrashEmptiesTheQueuesAndALinksOutageDoesNot(String place, double delivered) {
    // All 100 are queued at r by 55 ms, when five have left it and the sixth is being sent.
    PointResult point =
        run(
            folder,
            "topology: {defaults: {delay: 0s}, links: [{from: a, to: r, bandwidth: 8Gbps}, {from:"
                + " r, to: b, bandwidth: 800kbps}]}\n"
                + "flows: [{name: f, from: a, to: b, load: {type: cbr, rate: 1e6pps, size: 1000B,"
                + " count: 100}}]\n"
                + "faults: [{type: outage, at: 55ms, for: 20ms, "
                + place
                + "}]\nrun: {duration: 5s}");
    assertThat(point.total().mean(Metric.DELIVERED)).isEqualTo(delivered);
    assertThat(point.link("r->b").mean(Metric.FAULT_DROPS)).isEqualTo(100 - delivered);
  }

  @Test
  void whatANodeIsProcessingIsLostWithIt() {
    String slow =
        SQUARE.replace("defaults: {", "nodes: [{name: r, processing: 50ms}], defaults: {");
    assertThat(
            run(
                    folder,
                    slow
                        + "faults: [{type: outage, node: r, at: 6.005s, for: 1ms}]\n"
                        + "run: {duration: 7s}")
                .total()
                .mean(Metric.DROPPED))
        .isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"0s,0", "200ms,20"})
  void pathsFollowAfterTheirDelay(String delay, double lost) {
    PointResult point =
        run(
            folder,
            SQUARE
                + "routing: {reaction_delay: "
                + delay
                + "}\nfaults: [{type: outage, node: r, at: 6.005s, for: 1s}]\nrun: {duration: 9s}");
    assertThat(point.total().mean(Metric.DROPPED)).isEqualTo(lost);
    assertThat(point.link("a->x").mean(Metric.PACKETS)).isEqualTo(100);
  }

  @Test
  void aPartitionCutsEveryWay() {
    PointResult point =
        run(
            folder,
            SQUARE
                + "faults: [{type: partition, nodes: [b, y], at: 6.005s, for: 1s}]\n"
                + "run: {duration: 9s}");
    assertThat(point.total().mean(Metric.DROPPED)).isEqualTo(100);
  }

  /** A short crash is over before any neighbour has noticed, and they still hold its old words. */
  @ParameterizedTest
  @CsvSource({"link-state,10ms", "link-state,10s", "distance-vector,10s"})
  void aRestartedRouterLearnsItsRoutesAgain(String routing, String length) {
    PointResult point =
        run(
            folder,
            SQUARE
                + "routing: "
                + routing
                + "\n"
                + "faults: [{type: outage, link: r<->b, at: 6s, for: 6s}, {type: outage, node: r,"
                + " at: 20s, for: "
                + length
                + "}, {type: outage, link: x<->y, at: 40s}]\nrun: {duration: 70s, warmup: 60s}");
    assertThat(point.total().mean(Metric.DELIVERED)).isEqualTo(1000);
    assertThat(point.link("r->b").mean(Metric.PACKETS)).isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "datagram,a",
    "datagram,b",
    "tcp,a",
    "tcp,b",
    "stop-and-wait,a",
    "stop-and-wait,b",
    "go-back-n,b",
    "selective-repeat,a"
  })
  void aFlowGoesOnAfterEitherEndRestartsAndEveryMessageHasAFate(String protocol, String node) {
    String flow =
        "protocol: " + protocol + ", load: {type: cbr, rate: 20pps, size: 1000B, count: 200}";
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 8Mbps, delay: 10ms",
                flow,
                "faults: [{type: outage, node: "
                    + node
                    + ", at: 2.005s, for: 1s}]\nrun: {duration: 60s}"));
    assertThat(point.total().mean(Metric.IN_FLIGHT)).isZero();
    assertThat(point.total().mean(Metric.DUPLICATES)).isZero();
    // The one on its way, and at most the 20 made meanwhile, which only a live sender can keep.
    assertThat(point.total().mean(Metric.DROPPED))
        .isBetween(node.equals("a") || protocol.equals("datagram") ? 21.0 : 1.0, 21.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: flows, rate: 10pps, size: 3000B, count: 20|node: a, at: 0s, for: 20s|fct",
        "type: request-response, request: 1kB, response: 1kB, think: 0s, service: 2s, count: 20,"
            + " clients: 20|node: b, at: 1s, for: 1ms|response",
        "type: request-response, request: 1kB, response: 1kB, think: 0s, service: 2s, count: 20,"
            + " clients: 20|node: a, at: 1s, for: 1ms|response"
      })
  void workDoesNotOutliveItsNode(String load, String crash, String task) {
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 8Mbps, delay: 1ms",
                "protocol: tcp, load: {" + load + "}",
                "faults: [{type: outage, " + crash + "}]\nrun: {duration: 60s}"));
    assertThat(point.flow("f").mean(Metric.named(task + "_unfinished"))).isEqualTo(20);
  }

  @Test
  void transfersAndSaturationResumeAfterRepeatedCrashes() {
    String crashes =
        "faults: [{type: failures, node: a, time_to_failure: {type: exponential, mean: 1s},"
            + " time_to_repair: 100ms}, {type: failures, node: b, time_to_failure: {type:"
            + " exponential, mean: 1s}, time_to_repair: 100ms}]\n"
            + "run: {duration: 40s, warmup: 30s, replications: 3}";
    for (String load :
        List.of(
            "saturate, size: 1000B",
            "flows, rate: 1Mbps, size: 20kB",
            "request-response, request: 2kB, response: 9kB, think: 10ms")) {
      for (String protocol : List.of("datagram", "tcp")) {
        Estimates flow =
            run(
                    folder,
                    yaml(
                        "bandwidth: 4Mbps, delay: 1ms",
                        "protocol: " + protocol + ", load: {type: " + load + "}",
                        crashes))
                .total();
        assertThat(flow.mean(Metric.GOODPUT)).as(load + protocol).isGreaterThan(5e5);
      }
    }
  }
}
