package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.command.ComparisonArguments;
import dev.sojourn.experiment.compare.Contrast;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A window must give what a run that measures only its time gives, and what the event log shows.
 */
class WindowsTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 2ms, queue: {packets: unlimited}";
  private static final String POISSON = "load: {type: poisson, rate: 900pps, size: 1000B}";

  /** Those of a flow that go by the time of an event, and so do not depend on what comes later. */
  private static final List<Metric> BY_TIME =
      List.of(
          Metric.SENT,
          Metric.GOODPUT,
          Metric.RETRANSMISSIONS,
          Metric.DUPLICATES,
          Metric.REORDERED,
          Metric.NO_ROUTE_DROPS);

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("sojourn.seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inAnyNetworkAWindowGivesWhatARunOfItsOwnDoes(long seed) throws IOException {
    String network = Files.readString(RandomScenario.write(folder, seed));
    assertLikeRunsOfTheirOwn(network.substring(0, network.lastIndexOf("run:")));
  }

  @Test
  void soItDoesForRecordedLinksTasksDeadlinesAndOwnMetrics() {
    write(folder, "link.csv", "time (s),rate (Mbps)\n0,8\n0.25,2\n0.5,6\n0.75,1\n1,8\n");
    assertLikeRunsOfTheirOwn(
        """
        topology:
          links:
            - {from: a, to: b, bandwidth: {type: trace, file: link.csv}, delay: 5ms, queue: codel}
            - {from: c, to: a, bandwidth: 20Mbps, delay: 1ms}
            - {from: d, to: a, bandwidth: {type: trace, file: link.csv}, delay: 1ms}
        flows:
          - {name: web, from: c, to: b, protocol: tcp, deadline: 30ms, load: {type: flows, rate: 50pps, size: 8kB}}
          - {name: late, from: d, to: b, protocol: tcp, start: 0.5s, load: {type: saturate, size: 1kB}}
        """);
  }

  private void assertLikeRunsOfTheirOwn(String network) {
    String run = network + "run: {replications: 1, percentiles: 90%, ";
    Experiment experiment =
        Experiment.read(
            write(
                folder,
                "all.yaml",
                run
                    + """
                    duration: 2s, warmup: 0.4s, windows: [{name: early, from: 0.1s}, {name: late, from: 0.7s},
                      {name: across, from: 0.3s, until: 0.9s}, {name: first, until: 0.3s}]}
                    """));
    PointResult point = experiment.run().onlyPoint();
    PointResult plain = run(folder, run + "duration: 2s, warmup: 0.4s}");

    assertThat(experiment.inOrder().run().onlyPoint()).isEqualTo(point);
    assertThat(point.fingerprint()).isEqualTo(plain.fingerprint());
    assertThat(point.flows()).isEqualTo(plain.flows());
    assertThat(point.links()).isEqualTo(plain.links());
    assertSame(point.during("early"), run(folder, run + "duration: 2s, warmup: 0.1s}"), true);
    assertSame(point.during("late"), run(folder, run + "duration: 2s, warmup: 0.7s}"), true);
    assertSame(point.during("across"), run(folder, run + "duration: 0.9s, warmup: 0.3s}"), false);
    assertSame(point.during("first"), run(folder, run + "duration: 0.3s}"), false);
  }

  private static void assertSame(PointResult window, PointResult alone, boolean endsWithRun) {
    for (Scope scope : List.of(Scope.TOTAL, Scope.FLOW, Scope.LINK)) {
      alone
          .all(scope)
          .forEach(
              (name, row) -> {
                for (Metric metric : scope == Scope.LINK || endsWithRun ? row.metrics() : BY_TIME) {
                  // A run counts a burst that is under way as it begins, and a window does not.
                  if (!metric.key().matches("completion.*|.*_outage.*|loss_burst")) {
                    Figure figure = new Figure(scope, name, metric);
                    // Sending times are rounded to nanoseconds.
                    double slack = metric.equals(Metric.UTILIZATION) ? 1e-8 : 1e-12;
                    double expected = alone.find(figure).map(Estimate::mean).orElse(-1.0);
                    assertThat(window.find(figure).map(Estimate::mean).orElse(-1.0))
                        .as("%s from %s", figure, window.run().warmup())
                        .isCloseTo(expected, within(1e-9 * Math.abs(expected) + slack));
                  }
                }
              });
    }
  }

  @Test
  void messagesCountByWhenTheyWereMadeAndGoodputByWhenTheyArrived() {
    String scenario =
        yaml(
            LINK,
            POISSON + ", deadline: 6ms",
            "run: {duration: 3s, replications: 1, percentiles: 75%, windows: [{name: w, from: 1s,"
                + " until: 2s}]}");
    List<Long> made = Scenarios.times(folder, scenario, "send");
    List<Long> delivered = Scenarios.times(folder, scenario, "deliver");
    long[] delays =
        IntStream.range(0, delivered.size())
            .filter(i -> made.get(i) / 1_000_000_000 == 1)
            .mapToLong(i -> delivered.get(i) - made.get(i))
            .sorted()
            .toArray();
    double arrived = (double) delivered.stream().filter(time -> time / 1_000_000_000 == 1).count();

    Estimates flow = run(folder, scenario).during("w").flow("f");

    assertThat(flow.mean(Metric.DELIVERED)).isEqualTo(delays.length).isNotEqualTo(arrived);
    assertThat(flow.mean(Metric.GOODPUT)).isEqualTo(8000 * arrived);
    assertThat(flow.mean(Metric.DELAY))
        .isCloseTo(LongStream.of(delays).average().orElseThrow() / 1e9, within(1e-12));
    assertThat(flow.mean(Metric.named("delay_p75_s")))
        .isCloseTo((double) delays[(int) Math.ceil(0.75 * delays.length) - 1] / 1e9, within(1e-5));
    assertThat(flow.mean(Metric.ON_TIME_RATIO))
        .isEqualTo(
            (double) LongStream.of(delays).filter(delay -> delay <= 6_000_000).count()
                / delays.length);
  }

  @Test
  void fairnessOfRunningLeavesOutAFlowThatHasNotStarted() {
    PointResult point =
        run(
            folder,
            """
            topology: {links: [{from: a, to: b, bandwidth: 8Mbps, delay: 0s}]}
            flows:
              - {name: f, from: a, to: b, load: {type: cbr, rate: 1Mbps, size: 1000B}}
              - {name: g, from: a, to: b, load: {type: cbr, rate: 2Mbps, size: 1000B}, start: 2s}
            run: {duration: 4s, windows: [{name: alone, until: 2s}, {name: both, from: 2s}]}
            """);

    assertThat(point.during("alone").total().mean(Metric.FAIRNESS)).isEqualTo(0.5);
    assertThat(point.during("alone").total().mean(Metric.FAIRNESS_OF_RUNNING)).isEqualTo(1);
    assertThat(point.during("both").total().mean(Metric.FAIRNESS_OF_RUNNING))
        .isCloseTo(0.9, within(1e-9));
    assertThat(point.warnings()).isEmpty();
  }

  @Test
  void windowsAreSavedReadBackAndCompared() throws IOException {
    Results results =
        Experiment.read(
                write(
                    folder,
                    "s.yaml",
                    yaml(
                        LINK,
                        "load: {type: poisson, rate: $window, size: 1000B}, start: 1s",
                        "sweep: {window: [200pps, 400pps]}\n"
                            + "run: {duration: 2s, windows: [{name: '=a,b', from: 1s}]}")))
            .run();
    Path out = folder.resolve("out");
    ResultFolder.save(out, results);
    Figure goodput = new Figure(Scope.FLOW, "f", Metric.GOODPUT, "=a,b");

    assertThat(ResultFolder.read(out).points().get(0).windows())
        .isEqualTo(results.points().get(0).windows());
    assertThat(results.points().get(0).find(goodput.during("other"))).isEmpty();
    assertThat(Files.readAllLines(out.resolve("results.csv")))
        .contains("point,$window,window,scope,name,metric,mean,low,high,n")
        .anyMatch(line -> line.startsWith("1,200pps,,flow,f,goodput_bps,"))
        .anyMatch(line -> line.startsWith("1,200pps,\"'=a,b\",window_flow,f,goodput_bps,"));
    Contrast contrast =
        ComparisonArguments.compare(
                List.of(out),
                List.of(),
                null,
                Map.of(Scope.FLOW, List.of("f")),
                List.of("goodput_bps"),
                List.of("=a,b"))
            .matches()
            .get(0)
            .contrasts()
            .get(0);
    assertThat(contrast.figure()).isEqualTo(goodput);
    assertThat(contrast.basis()).isEqualTo(Contrast.Basis.PAIRED);
    assertCovers(Objects.requireNonNull(contrast.difference()).absolute(), 200 * 8000);
  }

  @Test
  void aSweepOverFilesHasWindowsAcrossThem() throws IOException {
    write(folder, "1.csv", "time (s),bytes\n0,100\n1.5,1000\n");
    write(folder, "2.csv", "time (s),bytes\n0,100\n1.5,3000\n");
    Path out = folder.resolve("out");
    ResultFolder.save(
        out,
        Experiment.read(
                write(
                    folder,
                    "s.yaml",
                    yaml(
                        LINK,
                        "load: {type: trace, file: $file}",
                        "sweep: {file: {files: '*.csv'}}\n"
                            + "run: {duration: 2s, windows: [{name: w, from: 1s}]}")))
            .run());

    assertThat(Files.readAllLines(out.resolve("across.csv")))
        .anyMatch(line -> line.startsWith("1,w,window_flow,f,goodput_bps,16000"));
  }

  @Test
  void aWindowThatTheRunCutsShortIsWarnedOf() {
    PointResult point =
        run(
            folder,
            yaml(
                "bandwidth: 8Mbps, delay: 50ms",
                POISSON,
                "run: {duration: 3s, replications: 2, windows: [{name: end, from: 2.9s}]}"));

    assertThat(point.warnings())
        .filteredOn(warning -> warning.message().contains("in the window end"))
        .extracting(Warning::code)
        .containsExactly("unfinished", "few-samples");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows: [{name: w, until: 3s}]|3s is after the end of the run, at 2s",
        "windows: [{name: w, from: 1s, until: 1s}]|1s is not before the end of the window",
        "windows: [{name: w, from: 2s}]|2s is not before the end of the run",
        "windows: [{name: w}, {name: w}]|another window is named",
        "windows: [{name: \" \"}]|must not be blank",
        "windows: [{from: soon}]|soon",
        "percentiles: [100%]|the longest delay is delay_max_s",
        "percentiles: [90]|did you mean 90%"
      })
  void mistakesAreRefused(String setting, String words) {
    assertThatThrownBy(
            () -> run(folder, yaml(LINK, POISSON, "run: {duration: 2s, " + setting + "}")))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContaining(words);
  }
}
