package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.netmodel.link.Bandwidth;
import dev.sojourn.netmodel.link.MarkovBandwidth;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkovBandwidthTest {
  /** A byte a microsecond for 30 ms, and nothing for 10 ms. */
  private static final MarkovBandwidth ON_OFF =
      new MarkovBandwidth(
          List.of(
              new MarkovBandwidth.State("on", Rate.mbps(8)),
              new MarkovBandwidth.State("off", null)),
          List.of(
              new MarkovBandwidth.Transition("on", "off", Time.millis(30)),
              new MarkovBandwidth.Transition("off", "on", Time.millis(10))));

  @TempDir Path folder;

  @Test
  void whatItSendsHasTheMeanAndVarianceOfATwoStateChain() {
    Tally seconds = new Tally();
    IntStream.range(0, 20_000)
        .forEach(i -> seconds.add(ON_OFF.drawn(() -> i / 20_000.0).bytesBefore(20_000_000) / 1e6));

    // The state's autocovariance is p(1 - p) exp(-ct), with c the sum of the two rates of change.
    double c = 1 / 0.03 + 1 / 0.01;
    double variance = 2 * 0.75 * 0.25 * (0.02 / c + Math.expm1(-c * 0.02) / (c * c));
    assertThat(ON_OFF.mean().value()).isCloseTo(6e6, within(1e-3));
    assertThat(seconds.mean()).isCloseTo(0.015, withinPercentage(1.2));
    assertThat(seconds.standardDeviation()).isCloseTo(Math.sqrt(variance), withinPercentage(2.5));
  }

  @Test
  void answersDoNotDependOnWhatWasAskedBefore() {
    Bandwidth jumping = ON_OFF.drawn(() -> 0.3);
    new Random(1)
        .longs(100, 1_000_000_000, 200_000_000_000L)
        .forEach(
            nanos -> {
              double bytes = jumping.bytesBefore(nanos);
              assertThat(bytes).isEqualTo(ON_OFF.drawn(() -> 0.3).bytesBefore(nanos));
              assertThat(jumping.timeOf(bytes)).isLessThanOrEqualTo(nanos);
              assertThat(jumping.bytesBefore(jumping.timeOf(bytes))).isCloseTo(bytes, within(0.01));
            });
  }

  private Experiment link(String states, String transitions) {
    return Experiment.read(
        Scenarios.write(
            folder,
            "link.yaml",
            Scenarios.yaml(
                "delay: 1ms, bandwidth: {type: markov, states: [%s], transitions: [%s]}"
                    .formatted(states, transitions),
                "load: {type: cbr, rate: 4Mbps, size: 1000B}",
                "run: {duration: 20s, warmup: 1s, confidence: 99.9%}")));
  }

  @Test
  void eachReplicationDrawsItsOwnAndLookaheadChangesNothing() {
    Experiment experiment =
        link(
            "{name: a, rate: 1Mbps}, {name: b, rate: 3Mbps}",
            "{from: a, to: b, after: 100ms}, {from: b, to: a, after: 300ms}");
    PointResult point = experiment.run().onlyPoint();

    Scenarios.assertCovers(point.flow("f").get(Metric.GOODPUT), 2.5e6);
    assertThat(point.flow("f").observations(Metric.GOODPUT))
        .hasSizeGreaterThan(1)
        .doesNotHaveDuplicates()
        .isEqualTo(experiment.inOrder().run().onlyPoint().flow("f").observations(Metric.GOODPUT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{name: a, rate: 1Mbps}, {name: b}|{from: a, to: b, after: 1s}|no transitions lead from b"
            + " to a",
        "{name: a}, {name: b}|{from: a, to: b, after: 1s}|some state needs a rate",
        "{name: a, rate: 1Mbps}|{from: a, to: c, after: 1s}|unknown state 'c'",
        "{name: a, rate: 1Mbps}|{from: a, to: a, after: 1s}|leads to another state",
        "{name: a, rate: 1Mbps}, {name: a}|{from: a, to: a, after: 1s}|a name of its own"
      })
  void refusesAChainThatCannotBePlayed(String states, String transitions, String cause) {
    assertThatThrownBy(() -> link(states, transitions)).hasMessageContaining(cause);
  }
}
