package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every lost packet is in exactly one counter. */
class LossCausesTest {
  private static final Metric TTL_DROPS = Metric.named("ttl_drops");
  private static final Metric ACCESS_DROPS = Metric.named("access_drops");

  @TempDir Path folder;

  /** A packet leaves every 10 ms and takes 9 ms, so one is on the link as it fails. */
  @Test
  void anOutageLosesWhatIsOnTheLinkAndThenLeavesNoRoute() {
    String scenario =
        yaml(
            "bandwidth: 1Mbps, delay: 1ms",
            "load: {type: cbr, rate: 100pps, size: 1000B}",
            "faults: [{type: outage, link: a->b, at: 2.005s, for: 5s}]\nrun: {duration: 10s}\n");
    PointResult prompt = run(folder, scenario);
    PointResult slow = run(folder, scenario + "routing: {reaction_delay: 1s}");

    assertThat(prompt.link("a->b").mean(Metric.FAULT_DROPS)).isEqualTo(1);
    assertThat(prompt.flow("f").mean(Metric.NO_ROUTE_DROPS)).isEqualTo(500);
    assertThat(prompt.total().mean(Metric.NO_ROUTE_DROPS)).isEqualTo(500);
    assertThat(slow.link("a->b").mean(Metric.FAULT_DROPS)).isEqualTo(101);
    assertThat(slow.flow("f").mean(Metric.NO_ROUTE_DROPS)).isEqualTo(500);
  }

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  /** A datagram is one packet, so the messages dropped are the packets lost. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theCausesAddUpToTheDatagramsDropped(long seed) {
    PointResult point = run(folder, network(new SplittableRandom(seed), "datagram", ""));

    assertThat(causes(point)).isPositive().isEqualTo(point.total().mean(Metric.DROPPED));
  }

  /** ACKs and a routing protocol's packets are no messages, but the log tells of each loss. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theCausesAddUpToTheLossesInTheLog(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String scenario =
        network(
            random,
            pick(random, "tcp", "{type: tcp, send_jitter: 20ms}", "go-back-n"),
            pick(random, "", "{type: distance-vector, interval: 50ms, timeout: 200ms, ttl: 3}"));
    long[] losses = {0};
    PointResult point =
        Experiment.read(Scenarios.write(folder, "scenario.yaml", scenario))
            .withLog(entry -> losses[0] += entry.outputs().toString().contains("lost: ") ? 1 : 0)
            .run()
            .onlyPoint();

    assertThat(causes(point)).isPositive().isEqualTo((double) losses[0]);
  }

  private static double causes(PointResult point) {
    return point.total().mean(Metric.NO_ROUTE_DROPS)
        + sum(point.links(), Metric.QUEUE_DROPS)
        + sum(point.links(), Metric.FAULT_DROPS)
        + sum(point.protocols(), TTL_DROPS)
        + sum(point.media(), ACCESS_DROPS);
  }

  private static double sum(Map<String, Estimates> rows, Metric metric) {
    return rows.values().stream().mapToDouble(row -> row.mean(metric)).sum();
  }

  /** A ring of four, of which n2 shares a medium with x and y. */
  private static String network(SplittableRandom random, String protocol, String routing) {
    List<String> faults = new ArrayList<>(List.of("{type: loss, link: n0<->n1, probability: 5%}"));
    for (int i = 0; i < 4; i++) {
      faults.add(
          "{type: outage, %s, at: %dms, for: %dms}"
              .formatted(
                  pick(
                      random,
                      "node: n0",
                      "node: n1",
                      "node: n2",
                      "node: x",
                      "link: n1<->n2",
                      "link: n0->n3"),
                  300 + random.nextInt(1000),
                  1 + random.nextInt(1 << random.nextInt(9))));
    }
    String load = "{type: poisson, rate: 400kbps, size: 500B}";
    return """
    topology:
      generator: {type: ring, nodes: 4}
      defaults: {bandwidth: 1Mbps, delay: 9ms, queue: {type: %s, packets: 4}}
      nodes: [{name: n1, processing: 15ms}, {name: n3, processing: 15ms}]
      media: [{name: air, stations: [n2, x, y], access: {type: aloha, attempts: 2}}]
    routing: %s
    flows:
      - {name: f, from: n0, to: x, protocol: %s, load: %s}
      - {name: g, from: y, to: n1, protocol: %s, load: %s}
      - {name: h, from: n0, to: n2, protocol: %s, load: %s}
    faults: %s
    record: {points: 0}
    run: {duration: 2s, replications: 1}
    """
        .formatted(
            pick(random, "drop-tail", "fq-codel", "drr"),
            routing.isEmpty() ? "{reaction_delay: " + pick(random, "0s", "30ms") + "}" : routing,
            protocol,
            load,
            protocol,
            load,
            protocol,
            load,
            faults);
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
