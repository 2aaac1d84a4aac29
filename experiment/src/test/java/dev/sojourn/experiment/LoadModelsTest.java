package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.times;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.stats.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadModelsTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}";
  private static final String LONG_RUN = "run: {duration: 210s, warmup: 10s, confidence: 99.99%}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: renewal, gap: {type: rayleigh, scale: 10ms}|79.788",
        "type: bernoulli, slot: 5ms, probability: 30%|60",
        "type: burst-gap, burst: 3ms, gap: {type: exponential, mean: 9ms}, rate: 100pps, gap_rate:"
            + " 16kbps|40",
        // Round the ring, the shares are as the stays: 1, 2 and 5 eighths.
        "type: markov, states: [{name: a, rate: 400pps}, {name: b, rate: 80kbps}, {name: c}],"
            + " transitions: [{from: a, to: b, after: 10ms}, {from: b, to: c, per_second: 50},"
            + " {from: c, to: a, after: 50ms}]|75",
        "type: markov, slot: 2ms, states: [{name: a, probability: 0.9}, {name: b, probability:"
            + " 0.1}], transitions: [{from: a, to: b, probability: 0.3}, {from: b, to: a,"
            + " probability: 0.1}]|150"
      })
  void theMeanRateIsTheModels(String load, double perSecond) {
    assertCovers(
        run(folder, yaml(LINK, "load: {size: 100B, " + load + "}", LONG_RUN))
            .total()
            .get(Metric.SENT),
        200 * perSecond);
  }

  /** For E2/M/1 at half load the root of s = (1 / (2 - s))^2 is (3 - √5) / 2. */
  @Test
  void erlangArrivalsWaitAsTheorySays() {
    String load =
        "load: {type: renewal, gap: {type: erlang, mean: 20ms, stages: 2}, size: {type:"
            + " exponential, mean: 10000B}}";
    assertCovers(
        run(folder, yaml(LINK, load, LONG_RUN)).total().get(Metric.DELAY),
        0.01 / (1 - (3 - Math.sqrt(5)) / 2));
  }

  /** The gaps of an interrupted Poisson process have the squared variation 1 + 2λa / (a + b)^2. */
  @Test
  void aMarkovSourceIsAsBurstyAsTheorySays() {
    String load =
        "load: {type: markov, size: 100B, states: [{name: on, rate: 1000pps}, {name: off}],"
            + " transitions: [{from: on, to: off, per_second: 200}, {from: off, to: on, per_second:"
            + " 200}]}";
    List<Long> sent = times(folder, yaml(LINK, load, "run: {duration: 100s}"), "send");
    Tally gaps = new Tally();
    IntStream.range(1, sent.size())
        .forEach(i -> gaps.add((double) (sent.get(i) - sent.get(i - 1))));
    assertThat(Math.pow(gaps.standardDeviation() / gaps.mean(), 2))
        .isCloseTo(3.5, withinPercentage(8));
  }

  @Test
  void aSlottedChainStepsOnceASlotAndMayFallSilentForGood() {
    String load =
        "load: {type: markov, size: 100B, slot: 1ms, initial: a, states: [{name: a, probability:"
            + " 1}, {name: b}, {name: c, probability: 1}, {name: d}], transitions: [{from: a, to:"
            + " b, probability: 1}, {from: b, to: c, probability: 1}, {from: c, to: d, probability:"
            + " 1}]}";
    assertThat(times(folder, yaml(LINK, load, "run: {duration: 1s}"), "send"))
        .containsExactly(0L, 2_000_000L);
  }

  @Test
  void aChainFindsItsOneEndInAnyOrderAndLooksNoFurtherThanTheRun() {
    String chain =
        "load: {type: markov, size: 100B, spacing: even, states: [{name: x}, {name: w}, {name: y,"
            + " rate: 10pps}], transitions: [{from: x, to: w, after: 1ms}, {from: w, to: x, after:"
            + " 1ms}, {from: w, to: y, per_second: 1e-9}]";
    assertThat(times(folder, yaml(LINK, chain + "}", "run: {duration: 1s}"), "send")).hasSize(10);
    assertThat(times(folder, yaml(LINK, chain + ", initial: x}", "run: {duration: 1s}"), "send"))
        .isEmpty();
  }

  @Test
  void aRequestTakesBothWaysAndTheService() {
    String load =
        "load: {type: request-response, request: 1000B, response: 3000B, mtu: 1000B, think: 70ms,"
            + " service: 6ms, count: 5}";
    Estimates flow =
        run(folder, yaml("bandwidth: 8Mbps, delay: 10ms", load, "run: {duration: 10s}")).flow("f");
    assertThat(flow.mean(Metric.named("response_s"))).isEqualTo(0.03);
    assertThat(flow.mean(Metric.DELIVERED)).isEqualTo(20);
    assertThat(flow.mean(Metric.COMPLETION)).isEqualTo(0.5);
  }

  /**
   * The machine repairman: with two clients, and thinking as long as service, the link idles 1/5.
   */
  @Test
  void clientsFormAClosedQueue() {
    String load =
        "load: {type: request-response, clients: 2, request: 1B, response: {type: exponential,"
            + " mean: 10000B}, mtu: 1MB, think: {type: exponential, mean: 10ms}}";
    assertCovers(run(folder, yaml(LINK, load, LONG_RUN)).link("b->a").get(Metric.UTILIZATION), 0.8);
  }

  @Test
  void aClientGivesUpOnALostRequest() {
    String load =
        "load: {type: request-response, request: 1000B, response: 1000B, think: 0s, timeout:"
            + " 300ms}";
    PointResult point =
        run(
            folder,
            yaml(
                LINK,
                load,
                "faults: [{type: loss, link: a->b, probability: 1}]\nrun: {duration: 1s}"));
    assertThat(point.flow("f").mean(Metric.named("response_unfinished"))).isEqualTo(4);
    assertThat(point.warnings().toString()).contains("did not finish");
  }

  /**
   * Each flow is one packet, so they make an M/G/1 queue: both classes wait λE[S²] / (2(1 - ρ)).
   */
  @Test
  void finiteFlowsAreTimedBySize() {
    write(folder, "sizes", "bytes cdf\n1000 0.9\n41000 1\n");
    String load =
        "load: {type: flows, rate: 2Mbps, size: {type: cdf, file: sizes, interpolate: false}, mtu:"
            + " 1MB, classes: [2kB]}";
    Estimates flow =
        run(folder, yaml(LINK, load, "run: {duration: 300s, warmup: 5s, confidence: 99.9%}"))
            .flow("f");
    double wait = 50 * (0.9e-6 + 0.1 * 0.041 * 0.041) / 1.5;
    assertCovers(flow.get(Metric.named("fct_to_2kb_s")), wait + 0.001);
    assertCovers(flow.get(Metric.named("fct_over_2kb_s")), wait + 0.041);
    assertCovers(flow.get(Metric.named("fct_count")), 50 * 295);
  }

  /**
   * A byte takes 1 µs, and the Pollaczek-Khinchine wait λE[S²] / (2(1 - ρ)) tests the second moment
   * too. Uniform on (a, b), that is (a² + ab + b²) / 3.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: sample, unit: 1kB|1~1~4~10|4000|29.5e6",
        "type: cdf|bytes cdf~1000 0~4000 0.75~10000 1|3625|18.25e6"
      })
  void sizesFromAFileHaveItsMoments(String size, String rows, double mean, double meanSquare) {
    write(folder, "sizes", rows.replace('~', '\n'));
    String load = "load: {type: poisson, rate: 100pps, size: {file: sizes, " + size + "}}";
    Estimates link = run(folder, yaml(LINK, load, LONG_RUN)).link("a->b");
    double utilization = 100 * mean * 1e-6;
    assertCovers(link.get(Metric.UTILIZATION), utilization);
    assertCovers(link.get(Metric.WAITING), 100 * meanSquare * 1e-12 / (2 * (1 - utilization)));
  }

  @Test
  void eachFiniteFlowOpensItsOwnTcpConnection() {
    String flow = "protocol: tcp, load: {type: flows, rate: 0.01pps, size: 14600B, count: 3}";
    Estimates measured =
        run(
                folder,
                yaml("bandwidth: 1Tbps, delay: 10ms", flow, "run: {duration: 1h, replications: 1}"))
            .flow("f");
    // A handshake, and then the initial window in one go.
    assertThat(measured.mean(Metric.named("fct_s"))).isCloseTo(0.03, within(1e-6));
    assertThat(measured.mean(Metric.DELIVERED)).isEqualTo(30);
  }

  private PointResult patterned(String pattern, String load) {
    return run(
        folder,
        "topology: {generator: {type: star, leaves: 5}, defaults: {bandwidth: 1Gbps, delay: 1us}}\n"
            + "flows: [{name: p, pattern: {"
            + pattern
            + "}, load: {size: 100B, "
            + load
            + "}}]\nrun: {duration: 1s}");
  }

  @Test
  void patternsMakeTheirPairs() {
    String load = "type: cbr, rate: 10pps";
    assertThat(patterned("type: all-pairs", load).flows()).hasSize(30);
    assertThat(patterned("type: incast, to: n1, nodes: [n*], senders: 2", load).flows().keySet())
        .containsExactly("p: n0->n1", "p: n2->n1");
    PointResult permuted = patterned("type: permutation, nodes: [n*], seed: 4", load);
    assertThat(permuted.links().values()).allMatch(link -> link.mean(Metric.PACKETS) == 10);
  }

  @Test
  void aMatrixMultipliesTheRate() {
    write(folder, "demands", "from,to,demand\nn0,n1,2.5\nn1,n0,0\nn3,hub,7\n");
    assertThat(patterned("type: matrix, file: demands", "type: cbr, rate: 10pps").flows().values())
        .extracting(flow -> flow.mean(Metric.SENT))
        .containsExactly(25.0, 70.0);
    assertThatThrownBy(() -> patterned("type: matrix, file: demands", "type: saturate"))
        .hasMessageContaining("multiply the load's rate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: renewal, gap: {type: poisson, mean: 5ms}|are 'exponential'",
        "type: renewal, gap: {type: cdf, file: x}|cannot give a time",
        "type: renewal, gap: {type: empirical, values: []}|at least one value",
        "type: renewal, gap: {type: pareto, shape: 1, min: 1ms}|mean is infinite",
        "type: renewal, gap: {type: sample, file: absent, unit: 1ms}|no such file",
        "type: markov, states: [{name: a, rate: 1pps}, {name: b}]|say where to begin",
        "type: markov, states: [{name: a, rate: 1pps}], transitions: [{from: a, to: z, after:"
            + " 1s}]|unknown state 'z'",
        "type: markov, slot: 1ms, states: [{name: a, rate: 1pps}]|with a slot, states have a"
            + " probability"
      })
  void aWrongModelIsRefused(String load, String cause) {
    assertThatThrownBy(() -> run(folder, yaml(LINK, "load: {size: 100B, " + load + "}", LONG_RUN)))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContaining(cause);
  }
}
