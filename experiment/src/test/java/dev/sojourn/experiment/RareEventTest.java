package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rare-event method against exact losses, and against the ordinary simulator. */
class RareEventTest {
  private static final String SIZE = "size: {type: exponential, mean: 10000B}";
  private static final String RARE =
      "run: {duration: 1s, confidence: 99.9%, method: rare-event, precision: {metric: loss_ratio,"
          + " relative: 30%}}";

  @TempDir Path folder;

  private static String oneLink(String queue, String flow, String rest) {
    return "topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 1ms, queue: "
        + queue
        + "}]}\n"
        + "flows: [{name: f, from: a, to: b, "
        + flow
        + "}]\n"
        + rest;
  }

  private static String poisson(double load) {
    return "load: {type: poisson, rate: " + 100 * load + "pps, " + SIZE + "}";
  }

  @ParameterizedTest
  @CsvSource({"0.02, 6", "0.8, 86"})
  void findsTheLossOfAMarkovianQueue(double load, int places) {
    PointResult point =
        Scenarios.run(folder, oneLink("{packets: " + (places - 1) + "}", poisson(load), RARE));
    double loss = (1 - load) * Math.pow(load, places) / (1 - Math.pow(load, places + 1));
    Scenarios.assertCovers(point.flow("f").get(Metric.LOSS_RATIO), loss);
    Scenarios.assertCovers(point.link("a->b").get(Metric.QUEUE_DROPS), 100 * load * loss);
    assertThat(point.flow("f").mean(Metric.DROPPED)).isZero();
    assertThat(point.notes())
        .anyMatch(note -> note.contains("all other figures come from plain runs"));
  }

  @Test
  void givesTheSameResultsOnAnyNumberOfThreads() {
    Path file = Scenarios.write(folder, "s.yaml", oneLink("{packets: 8}", poisson(0.1), RARE));
    assertThat(Experiment.read(file).run(3, unused -> {}).points())
        .isEqualTo(Experiment.read(file).run(1, unused -> {}).points());
  }

  @Test
  void saysSoIfNoLossIsPossible() {
    String load = "load: {type: renewal, gap: {type: uniform, min: 11ms, max: 30ms}, size: 10000B}";
    PointResult point = Scenarios.run(folder, oneLink("{packets: 50}", load, RARE));
    assertThat(point.warnings()).extracting(Warning::code).contains("not-precise");
    assertThat(point.total().get(Metric.LOSS_RATIO).high()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"{packets: 80}, true", "{packets: unlimited}, false", "{type: codel}, false"})
  void isSuggestedByAPlainRunThatLosesNothing(String queue, boolean isSuggested) {
    PointResult point =
        Scenarios.run(folder, oneLink(queue, poisson(0.01), "run: {duration: 10s}"));
    assertThat(point.notes().stream().anyMatch(note -> note.contains("rare-event")))
        .isEqualTo(isSuggested);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {packets: 9} | load: {type: poisson, rate: 9pps, size: {type: pareto, shape: 3, mean: 1kB}} | pareto sizes, whose tail is heavy
          {packets: 9} | load: {type: renewal, gap: {type: weibull, shape: 0.5, scale: 1s}, size: 1kB} | weibull gaps, whose tail is heavy
          {packets: 9} | protocol: tcp, load: {type: poisson, rate: 9pps, size: 1kB} | uses tcp
          {type: codel} | load: {type: poisson, rate: 9pps, size: 1kB} | is codel, and not drop-tail
          {packets: 9} | load: {type: poisson, rate: 9Mbps, size: 1kB} | offered 112.5%
          {packets: 9} | load: {type: poisson, rate: 9pps, size: 1kB, count: 5} | the flow f ends
          {packets: 9} | load: {type: saturate, size: 1kB} | is saturate
          {packets: 9} | load: {type: cbr, rate: 9pps, size: 1kB} | no load has random
          {packets: unlimited} | load: {type: poisson, rate: 9pps, size: 1kB} | is exactly 0
          """)
  void refusesWithTheReason(String queue, String flow, String reason) {
    assertThatThrownBy(() -> Scenarios.run(folder, oneLink(queue, flow, RARE)))
        .hasMessageContaining(reason);
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("sojourn.rareSeeds", 3));
  }

  /**
   * Two links in tandem, with a flow over both and one over either, and losses that can be seen.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheOrdinarySimulator(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String network =
        """
        topology:
          links:
            - {from: a, to: m, bandwidth: %s, delay: %s, queue: %s}
            - {from: m, to: b, bandwidth: 8Mbps, delay: 2ms, queue: %s}
        flows:
          - {name: f, from: a, to: b, load: %s}
          - {name: g, %s, load: %s}
        """
            .formatted(
                pick(random, "8Mbps", "11Mbps", "100Mbps"),
                pick(random, "0s", "3ms", "10ms"),
                queue(random),
                queue(random),
                load(random, false),
                pick(random, "from: a, to: b", "from: m, to: b", "from: m, to: b"),
                load(random, true));
    PointResult rare = Scenarios.run(folder, network + RARE);
    PointResult plain =
        Scenarios.run(folder, network + "run: {duration: 2000s, warmup: 10s, confidence: 99.9%}");
    for (String flow : List.of("f", "g")) {
      Estimate one = rare.flow(flow).get(Metric.LOSS_RATIO);
      Estimate other = plain.flow(flow).get(Metric.LOSS_RATIO);
      assertThat(Math.abs(one.mean() - other.mean()))
          .as("%s: %s and %s in%n%s", flow, one, other, network)
          .isLessThanOrEqualTo(Math.hypot(one.halfWidth(), other.halfWidth()));
    }
    assertThat(rare.notes()).as(network).anyMatch(note -> note.contains("importance sampling"));
  }

  private static String queue(SplittableRandom random) {
    return pick(
        random, "{packets: 5}", "{packets: 9}", "{bytes: 70kB}", "{packets: 7, bytes: 80kB}");
  }

  private static String load(SplittableRandom random, boolean mayBeCbr) {
    String bursts = "burst-gap, burst: {type: %s}, gap: {type: exponential, mean: 120ms}, ";
    String kind =
        pick(
            random,
            "poisson, rate: 30pps",
            mayBeCbr ? "cbr, rate: 25pps" : "poisson, rate: 2Mbps",
            "bernoulli, slot: 10ms, probability: 0.3",
            "renewal, gap: {type: erlang, mean: 30ms, stages: 2}",
            "renewal, gap: {type: hyperexponential, phases: [{probability: 0.5, mean: 10ms},"
                + " {probability: 0.5, mean: 60ms}]}",
            bursts.formatted("exponential, mean: 40ms") + "rate: 9Mbps",
            bursts.formatted("uniform, min: 10ms, max: 70ms")
                + "rate: 90pps, gap_rate: 9pps, spacing: poisson",
            "markov, states: [{name: x}, {name: y, rate: 30pps}, {name: z, rate: 90pps}],"
                + " transitions: [{from: x, to: y, after: 0.1s}, {from: y, to: z, after: 0.1s},"
                + " {from: y, to: x, after: 0.2s}, {from: z, to: x, after: 50ms}]",
            "markov, slot: 10ms, states: [{name: x, probability: 0.1}, {name: y, probability:"
                + " 0.9}], transitions: [{from: x, to: y, probability: 0.05}, {from: y, to: x,"
                + " probability: 0.15}]");
    String size =
        pick(
            random,
            "10000B",
            "10000B",
            "{type: exponential, mean: 10000B}",
            "{type: empirical, values: [15000B, 400B], weights: [2, 1]}",
            "{type: normal, mean: 10000B, sd: 3000B}",
            "{type: weibull, shape: 1.5, scale: 11000B}",
            "{type: poisson, mean: 10000B, step: 2000B}",
            "{type: geometric, mean: 10000B}");
    return "{type: " + kind + ", size: " + size + "}";
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
