package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.Precision;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.scenario.Warmup;
import dev.sojourn.queueing.Stations;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationsTest {
  @TempDir Path folder;

  private static Distribution<Time> exponential(double seconds) {
    return Distribution.exponential(Time.seconds(seconds));
  }

  private static ScenarioBuilder fed(Distribution<Time> gap, Stations.Station... stations) {
    return Scenario.of(
            new Stations(
                List.of(Stations.Source.of("in", stations[0].name(), gap)), List.of(stations)))
        .duration(Time.seconds(100_000))
        .warmup(Time.seconds(500))
        .confidence(Scenarios.SURE);
  }

  private static double predicted(PointResult point, String name, Metric metric) {
    return point.theory().stream()
        .filter(each -> each.figure().name().equals(name) && each.figure().metric().equals(metric))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void twoServersWaitAsErlangCSays() {
    PointResult point =
        Scenarios.run(
            fed(exponential(1), Stations.Station.of("desk", exponential(1.4)).withServers(2)));
    double load = 0.7;
    double waits = 2 * load * load / (1 + load);
    Scenarios.assertCovers(point.station("desk").get(Metric.WAITED), waits);
    Scenarios.assertCovers(point.station("desk").get(Metric.WAITING), waits * 1.4 / (2 - 1.4));
    Scenarios.assertCovers(
        point.station("desk").get(Metric.QUEUE_LENGTH), waits * load / (1 - load));
    Scenarios.assertCovers(point.station("desk").get(Metric.UTILIZATION), load);
    assertThat(predicted(point, "in", Metric.DELAY))
        .isCloseTo(1.4 / (1 - load * load), within(1e-9));
    assertThat(point.warnings()).isEmpty();
  }

  @Test
  void erlangBHoldsForAnyService() {
    double blocked = (8 / 6.0) / (1 + 2 + 2 + 8 / 6.0);
    for (Distribution<Time> service :
        List.of(exponential(2), Distribution.constant(Time.seconds(2)))) {
      PointResult point =
          Scenarios.run(
              fed(
                  exponential(1),
                  Stations.Station.of("lines", service).withServers(3).withRoom(0)));
      Scenarios.assertCovers(point.flow("in").get(Metric.LOSS_RATIO), blocked);
      assertThat(predicted(point, "in", Metric.LOSS_RATIO)).isCloseTo(blocked, within(1e-12));
      assertThat(point.station("lines").mean(Metric.QUEUE_MAX)).isZero();
    }
  }

  @Test
  void finiteRoomMatchesItsChain() {
    // With 3 erlangs on 2 servers, the states 0 to 4 weigh 1, 3, 4.5, 6.75 and 10.125.
    PointResult point =
        Scenarios.run(
            fed(
                exponential(1),
                Stations.Station.of("desk", exponential(3)).withServers(2).withRoom(2)));
    Scenarios.assertCovers(point.station("desk").get(Metric.LOSS_RATIO), 10.125 / 25.375);
    assertThat(predicted(point, "desk", Metric.QUEUE_LENGTH))
        .isCloseTo((6.75 + 2 * 10.125) / 25.375, within(1e-12));
  }

  @Test
  void aJacksonNetworkWithFeedbackHasProductForm() {
    // The traffic equations give rates of 1.25, 0.625 and 0.375.
    PointResult point =
        Scenarios.run(
            fed(
                exponential(1),
                Stations.Station.of("cpu", exponential(0.4))
                    .withNext(
                        new Stations.Route("disk", Probability.of(0.5)),
                        new Stations.Route("net", Probability.of(0.3))),
                Stations.Station.of("disk", exponential(0.96))
                    .withNext(new Stations.Route("cpu", Probability.of(0.4))),
                Stations.Station.of("net", exponential(4)).withServers(Long.MAX_VALUE)));
    double delay = 0.5 / 0.5 + 0.6 / 0.4 + 1.5;
    Scenarios.assertCovers(point.flow("in").get(Metric.DELAY), delay);
    Scenarios.assertCovers(point.station("disk").get(Metric.QUEUE_LENGTH), 0.36 / 0.4);
    Scenarios.assertCovers(point.station("net").get(Metric.IN_SERVICE), 1.5);
    assertThat(point.station("net").find(Metric.UTILIZATION)).isEmpty();
    assertThat(predicted(point, "in", Metric.DELAY)).isCloseTo(delay, within(1e-9));
  }

  @Test
  void aFullyLoadedRegularQueueNeverWaits() {
    Distribution<Time> second = Distribution.constant(Time.seconds(1));
    PointResult point = Scenarios.run(fed(second, Stations.Station.of("desk", second).withRoom(0)));
    assertThat(point.replications()).isOne();
    assertThat(point.total().mean(Metric.DROPPED)).isZero();
    assertThat(point.station("desk").mean(Metric.UTILIZATION)).isOne();
  }

  @ParameterizedTest
  @EnumSource(value = IntervalMethod.class, names = "RARE_EVENT", mode = EnumSource.Mode.EXCLUDE)
  void everyMethodCoversMm1(IntervalMethod method) {
    PointResult point =
        Scenarios.run(
            fed(exponential(1), Stations.Station.of("desk", exponential(0.5)))
                .method(method)
                .warmup(Warmup.AUTO)
                .confidence(Probability.percent(method == IntervalMethod.LE_GALL ? 95 : 99.9))
                .precision(Precision.ofStation("desk", Metric.WAITING, Probability.percent(4))));
    Scenarios.assertCovers(point.station("desk").get(Metric.WAITING), 0.5);
    Scenarios.assertCovers(point.total().get(Metric.DELAY), 1);
    assertThat(point.warnings()).isEmpty();
  }

  @Test
  void aClosedNetworkMatchesItsChainWithoutWarnings() {
    // Two equal servers in a ring leave the four ways of sharing three customers equally likely.
    Stations ring =
        new Stations(
            List.of(Stations.Source.of("jobs", "a", Distribution.constant(Time.ZERO)).withCount(3)),
            List.of(
                Stations.Station.of("a", exponential(1))
                    .withNext(new Stations.Route("b", Probability.of(1))),
                Stations.Station.of("b", exponential(1))
                    .withNext(new Stations.Route("a", Probability.of(1)))));
    PointResult point =
        Scenarios.run(Scenario.of(ring).duration(Time.seconds(20_000)).confidence(Scenarios.SURE));
    Scenarios.assertCovers(point.station("b").get(Metric.UTILIZATION), 0.75);
    assertThat(point.warnings()).isEmpty();
  }

  @Test
  void noWarmupIsClaimedForAModelThatFinishes() {
    PointResult point =
        Scenarios.run(
            folder,
            traced("time\n0\n5\n", "service\n00:00:04\n00:01:00\n")
                .replace("1h", "1h, warmup: auto"));
    assertThat(point.warnings())
        .anyMatch(warning -> warning.message().contains("no warm-up could be found"));
    assertThat(point.total().mean(Metric.DELAY)).isEqualTo(32);
  }

  @Test
  void anOverloadedStationIsNamed() {
    assertThat(
            Scenarios.run(fed(exponential(10), Stations.Station.of("desk", exponential(11))))
                .warnings())
        .anyMatch(
            warning ->
                warning.code().equals("not-steady")
                    && warning.message().startsWith("the queue of desk is still growing"));
  }

  private String traced(String arrivals, String services) {
    Scenarios.write(folder, "a.csv", arrivals);
    Scenarios.write(folder, "s.csv", services);
    return """
    model:
      type: stations
      sources: [{name: in, to: desk, trace: {file: a.csv}}]
      stations: [{name: desk, room: 1, trace: {file: s.csv}}]
    run: {duration: 1h}
    """;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrival_ms\n500\n1500\n2500\n9500\n",
        "gap (s)\n0\n1\n1\n7\n",
        "time\n12:00:00\n12:00:01\n12:00:02\n12:00:09\n"
      })
  void tracesPairUpEvenPastALostCustomer(String arrivals) {
    PointResult point = Scenarios.run(folder, traced(arrivals, "service time (s)\n4\n2\n100\n1\n"));
    assertThat(point.flow("in").mean(Metric.DELAY)).isCloseTo((4 + 5 + 1) / 3.0, within(1e-12));
    assertThat(point.flow("in").mean(Metric.DROPPED)).isOne();
    assertThat(point.station("desk").mean(Metric.UTILIZATION)).isEqualTo(0.7);
  }

  @Test
  void badTracesAreExplained() {
    assertThatThrownBy(() -> Scenarios.run(folder, traced("time\n0\n5\n3\n", "1\n")))
        .hasMessageContaining("a.csv:4: this arrival is before");
    assertThatThrownBy(() -> Scenarios.run(folder, traced("time\n0\n5\n", "1\n")))
        .hasMessageContaining("desk has used all 1 services");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "to: desk|to: dsk|:3: model.sources[0].to: unknown station 'dsk'; did you mean 'desk'?",
        "room: 1|next: [{to: desk}, {to: desk}]|add up to 200%",
        "room: 1|service: 1s|either a service",
        "run:|flows: [{name: f, from: a, to: b, load: {type: saturate, size: 1B}}]\\n"
            + "run:|flows: is for networks",
        "1h|1h, method: regenerative|no known regeneration points",
        "1h|1h, precision: {station: desk, metric: waiting, relative: 1%}|did you mean 'waiting_s'?"
      })
  void mistakesArePlaced(String good, String bad, String message) {
    String yaml = traced("time\n0\n", "1\n").replace(good, bad.replace("\\n", "\n"));
    assertThatThrownBy(() -> Scenarios.run(folder, yaml))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContaining(message);
  }

  @Test
  void storedResultsReadBackAndTheirScenarioRunsAgain() throws IOException {
    Results results =
        Experiment.of(fed(exponential(100), Stations.Station.of("desk", exponential(50))).build())
            .run();
    ResultFolder.save(folder, results);
    assertThat(ResultFolder.read(folder).points()).isEqualTo(results.points());
    assertThat(
            Experiment.read(
                    Scenarios.write(folder, "again.json", RecordJson.write(results.scenario())))
                .run()
                .points())
        .isEqualTo(results.points());
  }
}
