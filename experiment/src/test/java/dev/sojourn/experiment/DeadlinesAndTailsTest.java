package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deadlines, chosen percentiles and slowdown, against formulas. */
class DeadlinesAndTailsTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}";

  /** An M/M/1 queue whose response time is exponential, with a mean of 20 ms. */
  private static final String MM1 =
      "load: {type: poisson, rate: 50pps, size: {type: exponential, mean: 10kB}}";

  /** 1000 B take 1 ms, 4 ms and 2 ms on its links. */
  private static final String PATH =
      """
      topology:
        links:
          - {from: a, to: b, bandwidth: 8Mbps, delay: 1ms}
          - {from: b, to: c, bandwidth: 2Mbps, delay: 2ms}
          - {from: c, to: d, bandwidth: 4Mbps, delay: 3ms}
        nodes: [{name: b, processing: 50us}]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"duration: 200s, replications: 20", "duration: 4000s, method: batch-means"})
  void anExponentialResponseGivesItsShareOnTimeAndItsPercentiles(String run) {
    Estimates flow =
        run(
                folder,
                yaml(
                    LINK,
                    MM1 + ", deadline: 40ms",
                    "run: {warmup: 1s, confidence: 99.9%, percentiles: [25%, 50%, 90%], "
                        + run
                        + "}"))
            .flow("f");

    assertCovers(flow.get(Metric.ON_TIME_RATIO), 1 - Math.exp(-2));
    assertCovers(flow.get(Metric.named("delay_p25_s")), -0.02 * Math.log(0.75));
    assertCovers(flow.get(Metric.named("delay_p90_s")), -0.02 * Math.log(0.1));
    assertThat(flow.metrics()).doesNotHaveDuplicates();
  }

  /**
   * Message n is made at n/2 ms and arrives at n + 1 ms, so only those up to 18 take at most 10 ms.
   */
  @Test
  void queuedMessagesAreLateAndThoseNotYetDueCountNeitherWay() {
    Estimates flow =
        run(
                folder,
                yaml(
                    LINK,
                    "deadline: 10ms, load: {type: cbr, rate: 2000pps, size: 1000B}",
                    "run: {duration: 110ms}"))
            .flow("f");

    assertThat(flow.mean(Metric.ON_TIME)).isEqualTo(19);
    assertThat(flow.mean(Metric.LATE)).isEqualTo(200 - 19);
    assertThat(flow.mean(Metric.ON_TIME_RATIO)).isEqualTo(19 / 200.0);
  }

  @Test
  void lostMessagesAreLateAndAPatternsFlowsKeepTheDeadline() {
    PointResult point =
        run(
            folder,
            """
            topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 0s}]}
            flows:
              - {name: p, pattern: all-pairs, deadline: 1s, load: {type: cbr, rate: 100pps, size: 1000B}}
              - {name: free, from: a, to: b, load: {type: cbr, rate: 100pps, size: 1000B}}
            faults: [{type: loss, link: a->b, probability: 20%}]
            run: {duration: 20s, confidence: 99.9%, precision: {metric: on_time_ratio, relative: 1%}}
            """);

    assertCovers(point.flow("p: a->b").get(Metric.ON_TIME_RATIO), 0.8);
    assertCovers(point.total().get(Metric.ON_TIME_RATIO), 0.9);
    // That none was late does not make it certain.
    assertThat(point.flow("p: b->a").get(Metric.ON_TIME_RATIO).low()).isBetween(0.999, 0.99999);
    assertThat(point.flow("free").metrics()).doesNotContain(Metric.ON_TIME_RATIO);
  }

  /** With four samples, a replication's own 5th and 97.5th percentiles are far off. */
  @Test
  void percentilesOfFewSamplesArePooledInEitherTail() {
    PointResult point =
        run(
            folder,
            yaml(
                LINK,
                "load: {type: cbr, rate: 1pps, size: {type: exponential, mean: 10kB}}",
                "run: {duration: 4s, replications: 1500, confidence: 99%, percentiles: [5%, 97.5%,"
                    + " 99.99%], windows: [{name: w, from: 1s}]}"));

    for (Estimates flow : List.of(point.flow("f"), point.during("w").flow("f"))) {
      for (String key : List.of("5", "97_5")) {
        Metric metric = Metric.named("delay_p" + key + "_s");
        double truth = -0.01 * Math.log(key.equals("5") ? 0.95 : 0.025);
        assertThat(flow.isPooled(metric)).isTrue();
        assertThat(truth).isBetween(flow.get(metric).low(), flow.get(metric).high());
        assertThat(flow.get(metric).halfWidth()).isLessThan(0.25 * truth);
      }
    }
    assertThat(point.warnings())
        .hasSize(2)
        .allMatch(warning -> warning.message().matches("delay_p99_99_s .* a 99.99th percentile.*"));
  }

  @Test
  void aModelsCustomersHaveChosenPercentilesToo() {
    PointResult point =
        run(
            folder,
            """
            model: {type: slotted, slot: 1ms, room: 20, sources: [{name: a, probability: 40%}, {name: b, probability: 50%}]}
            run: {duration: 2s, percentiles: 90%}
            """);

    assertThat(point.total().mean(Metric.named("delay_p90_s")))
        .isStrictlyBetween(
            point.total().mean(Metric.DELAY_P50), point.total().mean(Metric.DELAY_P99));
  }

  /** The simulation of a lone flow of datagrams is the reference for the formula. */
  @ParameterizedTest
  @ValueSource(strings = {"", "routing: link-state"})
  void aFlowOfDatagramsWithItsPathToItselfHasASlowdownOfOne(String routing) {
    write(folder, "flows.csv", "start (s),bytes\n0,1\n1,999\n2,1000\n3,1001\n4,2900\n5,50010\n");
    Estimates flow =
        run(
                folder,
                PATH
                    + routing
                    + """

                    flows: [{name: f, from: a, to: d, start: 1.3s, load: {type: flow-list, file: flows.csv, mtu: 1000B, classes: [1kB]}}]
                    run: {duration: 8s, percentiles: 1%}
                    """)
            .flow("f");

    assertThat(flow.mean(Metric.named("fct_count"))).isEqualTo(6);
    // A routing protocol's own packets take a little of the path.
    for (String key : List.of("", "_p1", "_p99", "_to_1kb", "_over_1kb_p99")) {
      assertThat(flow.mean(Metric.named("slowdown" + key)))
          .as(key)
          .isCloseTo(1, within(routing.isEmpty() ? 1e-6 : 1e-2));
    }
  }

  /** Flows of one packet make an M/D/1 queue, which responds in 1.5 service times at half load. */
  @Test
  void theSlowdownOfEqualFlowsFollowsPollaczekKhinchine() {
    Estimates flow =
        run(
                folder,
                yaml(
                    LINK,
                    "load: {type: flows, rate: 500pps, size: 1000B}",
                    "run: {duration: 4s, confidence: 99.9%, percentiles: 90%}"))
            .flow("f");

    assertCovers(flow.get(Metric.named("slowdown")), 1.5);
    assertThat(flow.mean(Metric.named("slowdown_p90")))
        .isCloseTo(1000 * flow.mean(Metric.named("fct_p90_s")), within(0.01));
  }

  /** Ten messages need 7 ms for the first, 4 ms for each other, and 6.05 ms on the way. */
  @Test
  void aSaturatingFlowWithACountHasASlowdown() {
    Estimates flow =
        run(
                folder,
                PATH
                    + """
                    flows: [{name: f, from: a, to: d, protocol: tcp, load: {type: saturate, size: 1000B, count: 10}}]
                    run: {duration: 2s}
                    """)
            .flow("f");

    assertThat(flow.mean(Metric.COMPLETION_SLOWDOWN))
        .isGreaterThan(1)
        .isCloseTo(flow.mean(Metric.COMPLETION) / 0.04905, within(1e-9));
  }
}
