package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.check.Verdict;
import dev.sojourn.experiment.command.ComparisonArguments;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.CheckSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios that are valid but mislead, each with the word that it must get. */
class NewcomerMistakesTest {
  private static final String LINK = "bandwidth: 1Mbps, delay: 1ms";
  private static final String LOAD = "load: {type: cbr, rate: 100pps, size: 100B}";
  private static final String SQUARE =
      """
      topology:
        defaults: {bandwidth: 1Mbps, delay: 10ms}
        links: [{from: a, to: x}, {from: x, to: b}, {from: a, to: y, delay: 30ms}, {from: y, to: b}]
      flows: [{name: f, from: a, to: b, start: 1s, load: {type: cbr, rate: 10pps, size: 100B}}]
      run: {duration: 20s, replications: 2}
      """;
  private static final String PROTOCOL =
      """
      import dev.sojourn.netmodel.endpoint.*;
      import dev.sojourn.protocols.kit.*;
      public record P(boolean fails) implements Protocol {
        record Data(Message message, int bytes) implements Frame {}
        enum S { ON }
        public Sender sender() {
          return new SenderMachine<S>(S.ON) {
            final Meter clock = mean("clock_s");
            { inAnyState().on(Message.class).then(m -> {
                assert !fails; clock.record(now()); send(new Data(m, 8)); }); }
          };
        }
        public Receiver receiver() {
          return new ReceiverMachine<S>(S.ON) {{ inAnyState().on(Data.class).then(d -> deliver(d.message())); }};
        }
      }
      """;

  @TempDir Path folder;

  private String said(String scenario) {
    PointResult point = run(folder, scenario);
    return point.warnings() + "\n" + point.notes();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          routing: shortest-path | delays go from 20 ms to 40 ms
          routing: {type: distance-vector, metric: delay} | its distance is 20, and distance-vector takes 16
          routing: {metric: delay}~faults: [{type: outage, link: x->a, at: 5s}] | no packet met the fault on x->a
          routing: {metric: delay}~faults: [{type: outage, link: a->x, at: 5s}] | without a->x, the flow f has the shortest path a->y->b, with 40 ms
          routing: link-state~faults: [{type: outage, link: a<->x, at: 5s, for: 2s}] | may never notice
          faults: [{type: outage, link: a->x, at: 5s}] | before the start or after the end of the flow f
          faults: [{type: outage, link: a->x, at: 5s}, {type: outage, link: x->b, at: 6s}] | no figures for before, during and after
          """)
  void ofPaths(String more, String words) {
    assertThat(said(SQUARE + more.replace('~', '\n'))).contains(words);
  }

  @Test
  void aSoundChoiceOfPathGetsNoWarning() {
    assertThat(
            run(
                    folder,
                    SQUARE
                        + "routing: {metric: delay}\nfaults: [{type: outage, link: a->x, at: 0s}]")
                .warnings())
        .isEmpty();
  }

  @Test
  void ofAReplay() throws IOException {
    write(folder, "t", "seconds bytes\n0 100\n1 100\n9 100\n");
    write(folder, "lte.down", "1\n2\n2\n5\n");
    Files.copy(Path.of("src/test/resources/inputs/load.wireshark.csv"), folder.resolve("c"));
    String part = "from: a, to: b, load: {type: trace, file: c, filter: {source: 10.0.0.";

    assertThat(
            said(
                yaml(
                    "delay: 1ms, bandwidth: {type: trace, file: lte.down, format: mahimahi}",
                    "load: {type: trace, file: t}",
                    "run: {duration: 5s, warmup: 500ms, replications: 2}")))
        .contains(
            "lte.down in both directions",
            "ended before the trace",
            "warm-up leaves the start",
            "one starting place in the recording of a->b");
    assertThat(
            said(
                "topology: {links: [{from: a, to: b, "
                    + LINK
                    + "}]}\nrun: {duration: 1s}\n"
                    + "flows: [{name: f, "
                    + part
                    + "1}}}, {name: g, "
                    + part
                    + "2}}}]"))
        .contains("keeps them in step");
  }

  @Test
  void gapsAreNotTakenForServiceTimesUnlessItSaysSo() {
    write(folder, "c", "gap_ms\n1\n2\n");
    String stations =
        "run: {duration: 1s}\n"
            + "model: {type: stations, sources: [{name: s, to: q, trace: {file: c}}], stations:"
            + " [{name: q, trace: {file: c";

    assertThatThrownBy(() -> run(folder, stations + "}}]}")).hasMessageContaining("headed as gaps");
    assertThat(
            run(folder, stations + ", columns: [service]}}]}").station("q").mean(Metric.ARRIVALS))
        .isEqualTo(2);
  }

  @Test
  void aFrameThatWeighsNothingAndSecondsThatAreNanoseconds() {
    write(folder, "P.java", PROTOCOL);

    assertThat(
            said(
                yaml(
                    LINK,
                    "protocol: {source: P.java, fails: false}, " + LOAD,
                    "run: {duration: 1s}")))
        .contains("more bytes than were sent", "far longer than the run");
  }

  @Test
  void thePointsThatAreLeftOfASweepKeepTheirLabels() {
    write(folder, "P.java", PROTOCOL);
    String sweep =
        "sweep: {protocol: [{source: P.java, fails: true}, datagram]}\nrun: {duration: 1s}";

    assertThatThrownBy(() -> run(folder, yaml(LINK, "protocol: $protocol, " + LOAD, sweep)))
        .isInstanceOfSatisfying(
            RunFailedException.class,
            failed -> {
              Results rest = failed.results().orElseThrow();
              assertThat(rest.sweptParameters()).containsExactly("protocol");
              assertThat(rest.onlyPoint().warnings().toString())
                  .contains("1 of the sweep's points failed");
            });
  }

  @Test
  void aCheckTriesTheScenariosOwnKindsOfFault() {
    String rest =
        "faults: [{type: reorder, link: a<->b, probability: 1%, delay: 1ms}]\nrun: {duration: 1s}";
    Path file = write(folder, "s.yaml", yaml(LINK, "protocol: stop-and-wait, " + LOAD, rest));

    Verdict verdict = Experiment.read(file).check().points().get(0);

    assertThat(verdict.faults()).containsExactly(CheckSettings.Hazard.REORDERING);
    assertThat(verdict.violation()).isPresent();
  }

  @Test
  void aSweepOfTwoParametersIsComparedAcrossOne() throws IOException {
    String sweep =
        """
        sweep: {protocol: [datagram, {type: go-back-n, window: 4}], loss: [0%, 20%]}
        faults: [{type: loss, link: a->b, probability: $loss}]
        run: {duration: 2s}
        """;
    ResultFolder.save(
        folder,
        Experiment.read(write(folder, "s.yaml", yaml(LINK, "protocol: $protocol, " + LOAD, sweep)))
            .run());
    List<Comparison.Pair> pairs = ComparisonArguments.pairs(List.of(folder), List.of(), null);

    assertThat(pairs)
        .hasSize(2)
        .allMatch(
            pair ->
                pair.baseline()
                    .point()
                    .parameters()
                    .get("loss")
                    .equals(pair.other().point().parameters().get("loss")));
    assertThat(
            ComparisonArguments.pairs(
                List.of(folder), List.of("1", "3", "datagram,20%", "go-back-n,20%"), null))
        .isEqualTo(pairs);
    assertThat(ComparisonArguments.pairs(List.of(folder), List.of(), "loss"))
        .hasSize(2)
        .doesNotContainAnyElementsOf(pairs);
    assertThat(
            Comparison.of(pairs, ComparisonArguments.figures(pairs, Map.of(), List.of()), 0.95)
                .warnings()
                .toString())
        .contains("less delay need not be better");
  }

  @Test
  void anInitialWindowBeyondAnyRunIsRefusedUnlessTheLoadEnds() {
    String scenario =
        Scenarios.yaml(
            "bandwidth: 1Gbps, delay: 1ms",
            "protocol: {type: tcp, initial_window: 1e9}, load: {type: saturate, size: 1460B%s}",
            "run: {duration: 1s}");

    assertThatThrownBy(() -> Scenarios.run(folder, scenario.formatted("")))
        .hasMessageContainingAll(":2: flows[0].protocol.initial_window", "segments, not bytes");
    assertThat(
            Scenarios.run(folder, scenario.formatted(", count: 50")).total().mean(Metric.DELIVERED))
        .isEqualTo(50);
  }
}
