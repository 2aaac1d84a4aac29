package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.results.OutagePhase.AFTER;
import static dev.sojourn.experiment.results.OutagePhase.BEFORE;
import static dev.sojourn.experiment.results.OutagePhase.DURING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.OutagePhase;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutagePhasesTest {
  /** A hop takes 2 ms, and the way round has three where the short one has one. */
  private static final String SQUARE =
      """
      topology:
        defaults: {bandwidth: 8Mbps, delay: 1ms}
        links: [{from: a, to: b}, {from: a, to: x}, {from: x, to: y}, {from: y, to: b}]
      routing: {reaction_delay: 200ms}
      flows:
        - {name: f, from: a, to: b, load: {type: %s, rate: 100pps, size: 1000B}}
        - {name: g, from: y, to: x, load: {type: cbr, rate: 50pps, size: 1000B}}
      faults: [%s]
      run: {%s}
      """;

  private static final String OUTAGE = "{type: outage, link: a->b, at: 3s, for: 1s}";

  @TempDir Path folder;

  @Test
  void eachPhaseHasWhatEndedInIt() {
    PointResult point = run(folder, SQUARE.formatted("cbr", OUTAGE, "duration: 8s, warmup: 1s"));
    Estimates flow = point.flow("f");

    assertFigures(flow, BEFORE, 800e3, 0.002, 0);
    assertFigures(flow, DURING, 640e3, 0.006, 20);
    assertFigures(flow, AFTER, 800e3, (20 * 0.006 + 380 * 0.002) / 400, 0);
    assertFigures(point.total(), DURING, 1040e3, (80 * 0.006 + 50 * 0.002) / 130, 20);
  }

  private static void assertFigures(
      Estimates row, OutagePhase phase, double goodput, double delay, double dropped) {
    assertThat(row.mean(phase.of(Metric.GOODPUT))).isEqualTo(goodput);
    assertThat(row.mean(phase.of(Metric.DELAY))).isCloseTo(delay, within(1e-12));
    assertThat(row.mean(phase.of(Metric.DROPPED))).isEqualTo(dropped);
  }

  @Test
  void aPhaseHasTheIntervalOfARunThatMeasuresNothingElse() {
    Estimates whole = run(folder, SQUARE.formatted("poisson", OUTAGE, "duration: 8s")).flow("f");
    Estimates alone =
        run(folder, SQUARE.formatted("poisson", OUTAGE, "duration: 4s, warmup: 3s")).flow("f");

    assertThat(whole.get(Metric.named("goodput_during_outage_bps")))
        .isEqualTo(alone.get(Metric.GOODPUT));
    assertThat(alone.get(Metric.GOODPUT).halfWidth()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "at: 3s | duration: 8s | before during",
        "at: 0s, for: 1s | duration: 8s | during after",
        "at: 1s, for: 2s | duration: 8s, warmup: 2s | during after",
        "at: 1s, for: 1s | duration: 8s, warmup: 2s | ''",
        "at: 8s | duration: 8s | ''",
        "at: 3s, for: 1s | duration: 8s, method: batch-means | ''",
        "at: 3s}, {type: outage, node: x, at: 3s | duration: 8s | before during",
        "at: 3s}, {type: outage, node: x, at: 4s | duration: 8s | ''"
      })
  void onlyPhasesThatAreMeasuredAppear(String outage, String run, String expected) {
    List<Metric> metrics =
        run(folder, SQUARE.formatted("poisson", "{type: outage, link: a->b, " + outage + "}", run))
            .flow("f")
            .metrics();

    assertThat(
            Arrays.stream(OutagePhase.values())
                .filter(phase -> metrics.contains(phase.of(Metric.DROPPED)))
                .map(OutagePhase::toString)
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }
}
