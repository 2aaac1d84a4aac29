package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.times;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultModelsTest {
  private static final String LINK = "bandwidth: 8Gbps, delay: 0s";
  private static final String EVERY_MS = "load: {type: cbr, rate: 1000pps, size: 1000B}";

  @TempDir Path folder;

  private PointResult with(String fault) {
    return run(
        folder,
        yaml(
            LINK,
            EVERY_MS,
            "faults: [{link: a->b, " + fault + "}]\nrun: {duration: 60s, confidence: 99.99%}"));
  }

  private List<Long> millisDelivered(String fault) {
    return times(
            folder,
            yaml(LINK, EVERY_MS, "faults: [{link: a->b, " + fault + "}]\nrun: {duration: 8ms}"),
            "deliver")
        .stream()
        .map(nanos -> nanos / 1_000_000)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: bit-errors, probability: 2e-5|0.147858",
        "type: gemodel, numbers: loss gemodel 5% 20% 70% 1%|0.148",
        "type: gemodel, numbers: 10%|0.1",
        "type: gilbert-elliott, unit: time, mean_good: 16ms, mean_bad: 4ms, error_in_bad: 50%|0.1",
        "type: failures, time_to_failure: {type: exponential, mean: 15ms}, time_to_repair: 5ms|0.25"
      })
  void theLossIsTheModels(String fault, double loss) {
    assertCovers(with(fault).total().get(Metric.LOSS_RATIO), loss);
  }

  /** After a loss, the chain is bad again 1 ms later with chance π + (1 - π) exp(-(1/16 + 1/4)). */
  @Test
  void aChainInTimeLosesBurstsByTheClock() {
    assertCovers(
        with("type: gilbert-elliott, unit: time, mean_good: 16ms, mean_bad: 4ms")
            .link("a->b")
            .get(Metric.LOSS_BURST),
        1 / (0.8 * -Math.expm1(-0.3125)));
  }

  @Test
  void chosenAndRecordedPacketsAreLost() {
    assertThat(millisDelivered("type: drop, packets: [1, 2], every: 4"))
        .containsExactly(2L, 4L, 5L, 6L);
    write(folder, "lost", "0\n0\n1\n");
    assertThat(millisDelivered("type: trace, file: lost, shift: 1"))
        .containsExactly(0L, 2L, 3L, 5L, 6L);
    assertThat(millisDelivered("type: trace, file: lost, interval: 2ms, loop: false"))
        .containsExactly(0L, 1L, 2L, 3L, 6L, 7L);
  }

  /** The third packet is due in millisecond 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lose|[0, 1, 3, 4, 5, 6, 7]",
        "corrupt|[0, 1, 3, 4, 5, 6, 7]",
        "duplicate, by: 2.5ms|[0, 1, 2, 3, 4, 4, 5, 6, 7]",
        "delay, by: 2.5ms|[0, 1, 4, 4, 4, 5, 6, 7]",
        "reorder, by: 2.5ms|[0, 1, 3, 4, 4, 5, 6, 7]"
      })
  void aMishapBefallsOnePacket(String does, String millis) {
    assertThat(millisDelivered("type: mishap, packet: 3, does: " + does)).hasToString(millis);
  }

  @Test
  void tiesMakeHalfThePacketsANanosecondLate() {
    String rest = "faults: [{link: a->b, type: ties}]\nrun: {duration: 4s}";
    List<Long> late =
        times(folder, yaml(LINK, EVERY_MS, rest), "deliver").stream()
            .map(nanos -> nanos % 1_000_000 - 1000)
            .toList();
    assertThat(late).hasSize(4000).containsOnly(0L, 1L);
    assertThat((double) Collections.frequency(late, 1L))
        .isCloseTo(2000, within(4 * Math.sqrt(4000 * 0.25)));
  }

  @Test
  void jitterKeepsTheOrderOnlyIfAsked() {
    String jitter = "type: jitter, delay: {type: discrete-uniform, min: 0s, max: 4ms, step: 1ms}";
    Estimates free = with(jitter + ", keep_order: false").total();
    assertCovers(free.get(Metric.DELAY), 0.002001);
    assertThat(free.mean(Metric.REORDERED)).isPositive();
    Estimates kept = with(jitter).total();
    assertThat(kept.mean(Metric.REORDERED)).isZero();
    // The mean of the greatest of U, U - 1, ..., each uniform on 0 to 4, in ms.
    assertCovers(
        kept.get(Metric.DELAY), 1e-6 + 1e-3 * (4 - 24.0 / 625 - 24.0 / 125 - 12.0 / 25 - 4.0 / 5));
  }

  @Test
  void aPacketHeldBackIsOvertakenUnlessTheNextIsToo() {
    assertCovers(
        with("type: reorder, probability: 20%, delay: 1.5ms").total().get(Metric.REORDERED),
        60_000 * 0.2 * 0.8);
  }

  @Test
  void aCopyIsADuplicateAndNoSecondDelivery() {
    Estimates flow = with("type: duplicate, probability: 10%").total();
    assertCovers(flow.get(Metric.DUPLICATES), 6000);
    assertThat(flow.mean(Metric.DELIVERED)).isEqualTo(60_000);
  }

  @Test
  void aTransferSucceedsIfAnyCopyArrives() {
    Estimates flow =
        run(
                folder,
                """
                topology: {defaults: {bandwidth: 1Gbps, delay: 1ms}, links: [{from: a, to: m}, {from: m, to: b}]}
                flows: [{name: f, from: a, to: b, load: {type: flows, rate: 100pps, size: 1000B, count: 1000}}]
                faults: [{type: duplicate, link: a->m, probability: 1, delay: 1ms}, {type: loss, link: m->b, probability: 30%}]
                run: {duration: 20s, confidence: 99.99%}
                """)
            .flow("f");
    assertCovers(flow.get(Metric.named("fct_count")), 910);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "{type: selective-repeat, window: 8, timeout: 50ms}"})
  void aReliableProtocolOutlastsThemAll(String protocol) {
    String faults =
        "faults: [{type: duplicate, link: a<->b, probability: 5%, delay: 3ms}, {type: reorder,"
            + " link: a<->b, probability: 5%, delay: 9ms}, {type: loss, link: a<->b, probability:"
            + " 3%}]\n"
            + "run: {duration: 200s}";
    Estimates flow =
        run(
                folder,
                yaml(
                    "bandwidth: 8Mbps, delay: 2ms",
                    "protocol: " + protocol + ", load: {type: saturate, size: 1000B, count: 500}",
                    faults))
            .total();
    assertThat(
            List.of(
                flow.mean(Metric.DELIVERED),
                flow.mean(Metric.DUPLICATES),
                flow.mean(Metric.REORDERED)))
        .containsExactly(500.0, 0.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void twoDirectionsFailTogetherOnlyIfAsked(boolean together) {
    PointResult point =
        run(
            folder,
            """
            topology: {links: [{from: a, to: b, bandwidth: 8Gbps, delay: 0s}]}
            flows: [{name: f, pattern: all-pairs, load: {type: cbr, rate: 1000pps, size: 1000B}}]
            run: {duration: 5s, replications: 1}
            faults: [{type: failures, link: a<->b, time_to_failure: {type: exponential, mean: 100ms}, time_to_repair: 50ms, together:
            """
                    .strip()
                + " "
                + together
                + "}]");
    assertThat(point.flow("f: a->b").equals(point.flow("f: b->a"))).isEqualTo(together);
  }
}
