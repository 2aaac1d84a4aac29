package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Named paths, and MPTCP over them. The path by w has a round trip of 20 ms, and that by l 60 ms.
 */
class MultipathTest {
  private static final String BOTH = "paths: [[a, w, b], [a, l, b]], ";
  private static final String BULK = ", load: {type: saturate, size: 1440B}";
  @TempDir Path folder;

  private static String yaml(String flow, String rest) {
    return """
    topology:
      defaults: {bandwidth: 1Gbps, delay: 1ms}
      links:
        - {from: a, to: w, bandwidth: 8Mbps, delay: 9ms}
        - {from: a, to: l, bandwidth: 4Mbps, delay: 29ms}
        - {from: w, to: b}
        - {from: l, to: b}
    flows:
    """
        + "  - {name: f, from: a, to: b, "
        + flow
        + "}\n"
        + rest;
  }

  private PointResult run(String flow, String rest) {
    return Scenarios.run(folder, yaml(flow, rest));
  }

  private static List<String> codes(PointResult point) {
    return point.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{type: shortest-path, metric: delay}", "link-state"})
  void aFlowKeepsToItsPathBothWaysWhateverTheRouting(String routing) {
    PointResult point =
        run(
            "paths: [[a, l, b]], protocol: stop-and-wait, load: {type: saturate, size: 492B, count:"
                + " 10}",
            "routing: " + routing + "\nrun: {duration: 1s}");
    // Each of 10 frames takes 1.004 ms to send, and each of 9 ACKs 16.064 µs.
    assertThat(point.flow("f").mean(Metric.COMPLETION))
        .isCloseTo(10 * 0.031004 + 9 * 0.030016064, within(2e-4));
  }

  @Test
  void aNamedPathIsNotLeftWhenItFails() {
    PointResult point =
        run(
            "paths: [[a, l, b]], load: {type: cbr, rate: 10pps, size: 100B}",
            "faults: [{type: outage, link: l->b, at: 1s}]\nrun: {duration: 2s}");
    assertThat(point.flow("f").mean(Metric.DROPPED)).isEqualTo(10);
    assertThat(point.link("a->w").mean(Metric.PACKETS)).isZero();
  }

  @Test
  void aUsersProtocolSendsOnEachPathAndIsAnsweredTheSameWay() {
    Scenarios.write(
        folder,
        "Both.java",
        """
        import dev.sojourn.netmodel.endpoint.*;
        import dev.sojourn.protocols.kit.*;
        public record Both() implements Protocol {
          enum S { ON }
          record Data(Message message, int path, int bytes) implements Frame {}
          record Ack(int path, int bytes) implements Frame {}
          public Sender sender() {
            return new SenderMachine<S>(S.ON) {{
              in(S.ON).on(Message.class).then(m -> {
                int path = (int) m.number() % flowPathCount();
                useFlowPath(path);
                send(new Data(m, path, m.bytes()));
              });
              in(S.ON).on(Ack.class).when("same way", ack -> ack.path() == framePath());
            }};
          }
          public Receiver receiver() {
            return new ReceiverMachine<S>(S.ON) {{
              in(S.ON).on(Data.class).then(d -> { deliver(d.message()); send(new Ack(d.path(), 8)); });
            }};
          }
        }
        """);
    PointResult point =
        run(
            BOTH
                + "protocol: {source: Both.java}, load: {type: cbr, rate: 100pps, size: 100B,"
                + " count: 9}",
            "run: {duration: 1s}");
    assertThat(
            Stream.of("a->w", "w->a", "a->l", "l->a")
                .map(link -> point.link(link).mean(Metric.PACKETS)))
        .containsExactly(5.0, 5.0, 4.0, 4.0);
    assertThat(codes(point)).doesNotContain("unused-paths");
  }

  @Test
  void pathsThatAProtocolNeverUsesGetAWarning() {
    assertThat(codes(run(BOTH + "protocol: tcp" + BULK, "run: {duration: 1s}")))
        .contains("unused-paths");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[a, b] | no link joins 'a' and 'b'",
        "[a, x, b] | unknown node 'x'",
        "[a, w] | begins with 'a' and ends with 'b'",
        "[] | begins with 'a' and ends with 'b'",
        "[a, w, a, l, b] | comes to 'a' a second time",
        "[a, 'w#2', b] | there is no #2"
      })
  void aPathThatDoesNotExistIsRefusedWithItsLine(String path, String cause) {
    assertThatThrownBy(() -> run("paths: [[a, w, b], " + path + "]" + BULK, "run: {duration: 1s}"))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll("scenario.yaml:9", cause);
  }

  /** A segment of 1500 B carries 1440 B. Redundant copies add nothing to the faster path. */
  @ParameterizedTest
  @CsvSource({"min-rtt, 12", "round-robin, 12", "redundant, 8"})
  void goodputIsThatOfThePaths(String scheduler, double mbps) {
    PointResult point =
        run(
            BOTH + "protocol: {type: mptcp, scheduler: " + scheduler + "}" + BULK,
            "run: {duration: 100s, warmup: 10s}");
    assertThat(point.flow("f").mean(Metric.GOODPUT)).isCloseTo(0.96e6 * mbps, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"min-rtt, 0", "round-robin, 50"})
  void aLightLoadShowsTheScheduler(String scheduler, double slowPercent) {
    Estimates flow =
        run(
                BOTH
                    + "protocol: {type: mptcp, scheduler: "
                    + scheduler
                    + ", delayed_ack: false}, load: {type: cbr, rate: 10pps, size: 1000B}",
                "run: {duration: 11s, warmup: 1s}")
            .flow("f");
    assertThat(flow.mean(Metric.counted("path1_bytes"))).isEqualTo(1000 * slowPercent);
  }

  @Test
  void aUsersSchedulerCanKeepAPathInReserve() {
    Scenarios.write(
        folder,
        "Reserve.java",
        """
        import dev.sojourn.netmodel.endpoint.Host;
        import dev.sojourn.protocols.mptcp.Scheduler;
        public record Reserve() implements Scheduler {
          public Chooser open(Host host) { return subflows -> subflows.subList(0, 1); }
        }
        """);
    PointResult point =
        run(
            BOTH + "protocol: {type: mptcp, scheduler: {source: Reserve.java}}" + BULK,
            "run: {duration: 50s, warmup: 10s}");
    assertThat(point.link("a->l").mean(Metric.PACKETS)).isZero();
    assertThat(point.link("a->w").mean(Metric.UTILIZATION)).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({"a<->w, 0s, 4", "a<->w, 5s, 4", "l<->b, 5s, 8"})
  void itGoesOnWhenAPathIsLostForEver(String link, String at, double mbps) {
    PointResult point =
        run(
            BOTH + "protocol: mptcp" + BULK,
            "faults: [{type: outage, link: "
                + link
                + ", at: "
                + at
                + "}]\nrun: {duration: 100s, warmup: 20s}");
    assertThat(point.flow("f").mean(Metric.GOODPUT)).isCloseTo(0.96e6 * mbps, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lia", "olia"})
  void aPathThatIsDownDoesNotHoldBackTheOther(String coupling) {
    String faults =
        "faults: [{type: outage, link: a<->w, at: 3s}, {type: drop, link: l->b, every: 500}]\n"
            + "run: {duration: 120s, warmup: 20s}";
    double uncoupled =
        run(BOTH + "protocol: {type: mptcp, coupling: none}" + BULK, faults)
            .flow("f")
            .mean(Metric.GOODPUT);
    assertThat(
            run(BOTH + "protocol: {type: mptcp, coupling: " + coupling + "}" + BULK, faults)
                .flow("f")
                .mean(Metric.GOODPUT))
        .isCloseTo(uncoupled, withinPercentage(2));
  }

  /**
   * RFC 6356's goals. With equal losses, a coupled flow gets what Reno would on its best path, and
   * an uncoupled one the sum: by the square-root law, 1 + 20 / 60 times as much.
   */
  @ParameterizedTest
  @CsvSource({"lia, 1", "olia, 1", "none, 1.333"})
  void aCoupledFlowGetsWhatOneWouldOnTheBestPath(String coupling, double ratio) {
    String rest =
        "faults: [{type: loss, link: w->b, probability: 0.2%}, {type: loss, link: l->b,"
            + " probability: 0.2%}]\n"
            + "run: {duration: 60s, warmup: 10s, replications: 4}";
    Function<String, Double> goodput =
        flow ->
            Scenarios.run(folder, yaml(flow + BULK, rest).replaceAll("[48]Mbps", "1Gbps"))
                .flow("f")
                .mean(Metric.GOODPUT);
    double alone =
        goodput.apply("paths: [[a, w, b]], protocol: {type: tcp, congestion: reno, mss: 1440B}");
    // Each mean rests on about 400 losses, and so has a deviation of about 3%.
    assertThat(goodput.apply(BOTH + "protocol: {type: mptcp, coupling: " + coupling + "}") / alone)
        .isCloseTo(ratio, withinPercentage(15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "profile: linux",
        "scheduler: redundant",
        "scheduler: round-robin, coupling: olia, receive_window: 5kB"
      })
  void itSurvivesEveryFault(String settings) {
    String yaml =
        yaml(
            BOTH + "protocol: {type: mptcp, " + settings + "}" + BULK,
            "check: {runs: 1800, faults: [loss, duplication, delay, reordering, corruption, crash,"
                + " partition, ties]}\n"
                + "run: {duration: 10s}");
    Experiment.read(Scenarios.write(folder, "s.yaml", yaml)).check().requirePass();
  }
}
