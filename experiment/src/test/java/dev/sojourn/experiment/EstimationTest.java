package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Prediction;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warm-up, precision and the one-run methods, on queues whose answers are known. */
class EstimationTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 0s, queue: {packets: unlimited}";
  private static final String FLOOD =
      "}, {name: flood, from: a, to: b, load: {type: cbr, rate: 10000pps, size: 10000B, count:"
          + " 1000}";

  @TempDir Path folder;

  private static String markovian(double load) {
    return "load: {type: poisson, rate: "
        + 100 * load
        + "pps, size: {type: exponential, mean: 10000B}}";
  }

  private PointResult queue(double load, String run) {
    return run(folder, yaml(LINK, markovian(load), "run: {" + run + "}"));
  }

  private static List<String> messages(PointResult point, String code) {
    return point.warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .map(Warning::message)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"batch-means", "regenerative", "spectral"})
  void oneRunCoversEveryKindOfMetric(String method) {
    int trials = 80;
    String seeds =
        IntStream.rangeClosed(1, trials)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(","));
    List<PointResult> points =
        Experiment.read(
                write(
                    folder,
                    "s.yaml",
                    yaml(
                        LINK,
                        markovian(0.5),
                        "seed: $s\nsweep: {s: ["
                            + seeds
                            + "]}\nrun: {duration: 301s, warmup: 1s, method: "
                            + method
                            + "}")))
            .run()
            .points();
    Map<Figure, Double> truths =
        Map.of(
            new Figure(Scope.FLOW, "f", Metric.DELAY), 0.02,
            new Figure(Scope.FLOW, "f", Metric.SENT), 15_000.0,
            new Figure(Scope.TOTAL, "", Metric.DELAY_P50), 0.02 * Math.log(2),
            new Figure(Scope.LINK, "a->b", Metric.QUEUE_LENGTH), 0.5,
            new Figure(Scope.LINK, "a->b", Metric.UTILIZATION), 0.5);
    truths.forEach(
        (figure, truth) -> {
          List<Estimate> found =
              points.stream().map(point -> point.find(figure).orElseThrow()).toList();
          Tally spread = new Tally();
          found.forEach(each -> spread.add(each.mean()));
          assertThat(found.stream().filter(each -> each.covers(truth)).count())
              .as(figure.toString())
              .isGreaterThan(68);
          // The spread of 80 means is itself known to 8%.
          assertThat(
                  found.stream()
                          .mapToDouble(each -> each.high() - each.low())
                          .average()
                          .orElseThrow()
                      / (3.92 * spread.standardDeviation()))
              .isBetween(0.8, 1.5);
        });
    assertThat(points)
        .allMatch(
            point ->
                point.warnings().isEmpty() && !point.total().get(Metric.DELAY_MAX).hasInterval());
  }

  @Test
  void lookingChangesNothing() {
    PointResult plain = queue(0.8, "duration: 100s, warmup: 3s, replications: 1");
    for (String method : List.of("regenerative", "le-gall")) {
      PointResult looked = queue(0.8, "duration: 100s, warmup: 3s, method: " + method);
      assertThat(looked.fingerprint()).isEqualTo(plain.fingerprint());
      assertThat(looked.total().mean(Metric.DELAY)).isEqualTo(plain.total().mean(Metric.DELAY));
    }
  }

  /** The flood leaves 10 s of work, which takes 20 s to drain. */
  @Test
  void aTransientIsCutOrElseNamed() {
    PointResult found =
        run(folder, yaml(LINK, markovian(0.5) + FLOOD, "run: {duration: 200s, warmup: auto}"));
    assertThat(found.run().warmup().value()).isBetween(20.0, 70.0);
    assertThat(found.flow("f").mean(Metric.DELAY)).isCloseTo(0.02, withinPercentage(5));
    assertThat(messages(found, "not-steady")).isEmpty();
    assertThat(
            run(
                    folder,
                    yaml(
                        LINK,
                        markovian(0.5) + FLOOD,
                        "run: {duration: 200s, warmup: " + found.run().warmup() + "}"))
                .flows())
        .isEqualTo(found.flows());
    assertThat(
            messages(
                run(
                    folder,
                    yaml(LINK, markovian(0.5) + FLOOD, "run: {duration: 200s, warmup: 5s}")),
                "not-steady"))
        .singleElement()
        .asString()
        .contains("the queue of a->b", "lengthen the warm-up");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "warmup: auto",
        "replications: 1",
        "method: batch-means, precision: {metric: delay_s, relative: 1%}"
      })
  void anOverloadIsNamedAndNotPursued(String settings) {
    PointResult point = queue(1.1, "duration: 200s, " + settings);
    assertThat(messages(point, "not-steady"))
        .singleElement()
        .asString()
        .contains("the queue of a->b is still growing");
    assertThat(point.run().duration()).isEqualTo(Time.seconds(200));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "protocol: tcp, load: {type: saturate, size: 1000B, count: 5000}|",
        "load: {type: cbr, rate: 20Mbps, size: 1000B}, stop: 3s|",
        "load: {type: poisson, rate: 4Mbps, size: 1000B}|faults: [{type: outage, link: a->b, at:"
            + " 10s}]"
      })
  void whatIsMeantToChangeIsNotNagged(String flow, String more) {
    assertThat(
            messages(
                run(
                    folder,
                    yaml(
                        LINK,
                        flow,
                        Objects.toString(more, "") + "\nrun: {duration: 20s, warmup: 0s}")),
                "not-steady"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"warmup: auto", "warmup: min-max, method: batch-means"})
  void severalPrecisionsAreReachedWhateverTheThreads(String settings) {
    String aims =
        "precision: [{flow: f, metric: delay_s, relative: 4%}, {link: a->b, metric: utilization,"
            + " absolute: 0.5%}]";
    Experiment experiment =
        Experiment.read(
            write(
                folder,
                "s.yaml",
                yaml(
                    LINK, markovian(0.7), "run: {duration: 50s, " + settings + ", " + aims + "}")));
    Results alone = experiment.run(1, unused -> {});
    assertThat(experiment.run(5, unused -> {})).isEqualTo(alone);
    PointResult point = alone.onlyPoint();
    assertThat(point.flow("f").get(Metric.DELAY).halfWidth())
        .isBetween(0.0003, 0.04 * point.flow("f").mean(Metric.DELAY));
    assertThat(point.link("a->b").get(Metric.UTILIZATION).halfWidth()).isLessThan(0.005);
    assertThat(point.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "budget: {replications: 12}|12 replications",
        "method: le-gall, budget: {duration: 70s}|70 seconds"
      })
  void aSpentBudgetIsReported(String settings, String spent) {
    assertThat(
            messages(
                queue(
                    0.5, "duration: 20s, precision: {metric: delay_s, absolute: 1us}, " + settings),
                "not-precise"))
        .singleElement()
        .asString()
        .contains("the budget ran out after " + spent);
  }

  @Test
  void tooFewCyclesGiveNoInterval() {
    PointResult point = queue(1.2, "duration: 50s, method: regenerative");
    assertThat(point.total().get(Metric.DELAY).hasInterval()).isFalse();
    assertThat(messages(point, "too-short").toString()).contains("too few regeneration cycles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "protocol: tcp,|method: regenerative|tcp in the flow f keeps state",
        "stop: 5s,|method: regenerative|the flow f ends",
        "|method: spectral, replications: 5|uses one long run",
        "|warmup: automatic|did you mean 'auto'",
        "|precision: {flow: g, metric: delay_s, relative: 1%}|unknown flow 'g'",
        "|precision: {flow: f, metric: delay, relative: 1%}|did you mean 'delay_s'",
        "|precision: {metric: delay_s}|give a relative or an absolute",
        "|precision: {metric: delay_s, absolute: 5}|needs a unit",
        "|precision: {metric: delay_max_s, relative: 1%}, method: le-gall|no interval",
        "|budget: {replications: 5}|there is none"
      })
  void whatCannotBeDoneIsRefused(String flow, String settings, String cause) {
    assertThatThrownBy(
            () ->
                run(
                    folder,
                    yaml(
                        LINK,
                        Objects.toString(flow, "") + markovian(0.5),
                        "run: {duration: 9s, " + settings + "}")))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll("scenario.yaml:3", cause);
  }

  @Test
  void noLossHasAnUpperBound() {
    PointResult point = queue(0.5, "duration: 20s");
    Estimate loss = point.flow("f").get(Metric.LOSS_RATIO);
    assertThat(loss.low()).isZero();
    assertThat(Math.pow(1 - loss.high(), 10 * point.total().mean(Metric.DELIVERED)))
        .isCloseTo(0.05, within(1e-6));
    assertThat(point.notes().toString()).contains("if losses are independent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unlimited|{type: exponential, mean: 10000B}|M/M/1",
        "unlimited|10000B|M/D/1",
        "unlimited|{type: uniform, min: 0B, max: 20000B}|M/G/1",
        "3|{type: exponential, mean: 10000B}|M/M/1/4",
        "0|10000B|M/G/1/1",
        "3|10000B|"
      })
  void theoryIsShownOnlyWhereItHoldsAndAgrees(String room, String size, String model) {
    String load = "load: {type: poisson, rate: 30pps, size: " + size + "}";
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 8Mbps, delay: 3ms, queue: {packets: " + room + "}",
                load + "}, {name: g, from: a, to: b, " + load,
                "run: {duration: 200s, warmup: 2s, confidence: 99.99%}"));
    assertThat(point.theory().stream().map(Prediction::model).distinct().findFirst().orElse(null))
        .isEqualTo(model);
    for (Prediction prediction : point.theory()) {
      Estimate found = point.find(prediction.figure()).orElseThrow();
      assertThat(prediction.value()).isBetween(found.low() - 1e-9, found.high() + 1e-9);
    }
    assertThat(point.total().mean(Metric.FAIRNESS)).isCloseTo(1, within(0.001));
  }
}
