package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.check.Verdict;
import dev.sojourn.experiment.check.Violation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class CheckTest {
  private static final String LINK = "bandwidth: 1Mbps, delay: 10ms";
  private static final String EVERY_FAULT =
      "[loss, duplication, delay, reordering, corruption, crash, partition, ties]";

  /** A correct stop-and-wait, with a place for a flaw at each end. */
  private static final String SOURCE =
      """
      import dev.sojourn.netmodel.endpoint.*;
      import dev.sojourn.protocols.kit.*;
      public record Mine() implements Protocol {
        record Data(long number, Message message, int bytes) implements Frame {}
        record Ack(long number, int bytes) implements Frame {}
        enum State { READY, WAITING }
        enum Alarm { TIMEOUT }
        public Sender sender() { return new Tx(); }
        public Receiver receiver() { return new Rx(); }
        static class Tx extends SenderMachine<State> {
          Data pending;
          Tx() {
            super(State.READY);
            %s
            in(State.READY).on(Message.class).then(m -> send(pending = new Data(m.number(), m, 99))).goTo(State.WAITING);
            in(State.WAITING).onEntry(() -> startNanos(Alarm.TIMEOUT, 50_000_000)).onExit(() -> cancel(Alarm.TIMEOUT));
            in(State.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending)).goTo(State.WAITING);
            in(State.WAITING).on(Ack.class).when("due", ack -> ack.number() == pending.number()).goTo(State.READY);
            in(State.WAITING).ignore(Ack.class);
          }
        }
        static class Rx extends ReceiverMachine<State> {
          long next;
          Rx() {
            super(State.READY);
            %s
            inAnyState().on(Data.class).then(this::take);
          }
          void take(Data data) {
            if (data.number() == next) { next++; deliver(data.message()); }
            send(new Ack(data.number(), 8));
          }
        }
      }
      """;

  @TempDir Path folder;

  private Experiment experiment(String protocol, String check) {
    return Experiment.read(
        write(
            folder,
            "s.yaml",
            yaml(
                LINK,
                "protocol: " + protocol + ", load: {type: saturate, size: 492B}",
                "check: {" + check + "}\nrun: {duration: 1s}")));
  }

  private Verdict verdict(String protocol, String check) {
    return experiment(protocol, check).check().points().get(0);
  }

  private Violation flawOf(String inSender, String inReceiver, String faults) {
    write(folder, "Mine.java", SOURCE.formatted(inSender, inReceiver));
    return verdict("{source: Mine.java}", "runs: 3000, faults: " + faults)
        .violation()
        .orElseThrow();
  }

  /**
   * The textbook limits: a window below the space for go-back-N, and at most half of it for
   * selective repeat.
   */
  @ParameterizedTest
  @CsvSource({
    "go-back-n, 2, 3",
    "go-back-n, 7, 8",
    "go-back-n, 31, 32",
    "selective-repeat, 2, 4",
    "selective-repeat, 3, 7",
    "selective-repeat, 16, 32"
  })
  void theLargestSafeWindowPassesAndTheNextFails(String type, int window, int space) {
    IntFunction<Verdict> with =
        size ->
            verdict(
                "{type: "
                    + type
                    + ", timeout: 1s, window: "
                    + size
                    + ", sequence_space: "
                    + space
                    + "}",
                "faults: loss, runs: " + (size > window ? 20_000 : 1500));
    assertThat(with.apply(window).violation()).isEmpty();
    assertThat(with.apply(window + 1).violation()).isPresent();
  }

  @Test
  void everyPlacementIsTriedOnce() {
    assertThat(
            verdict("stop-and-wait", "faults: [loss, corruption], messages: 10, runs: 1000")
                .phases())
        .contains(new Verdict.Phase("1 fault among the first 64 packets", 2 * 20, true));
    assertThat(verdict("stop-and-wait", "faults: [loss, corruption], runs: 14000").phases())
        .contains(
            new Verdict.Phase("3 faults among the first 14 packets", 8 * 14 * 13 * 12 / 6, true));
  }

  @Test
  void delayAndDuplicationKeepTheOrderThatOneBitNeeds() {
    Verdict verdict =
        verdict(
            "stop-and-wait", "faults: [loss, duplication, delay, corruption, ties], runs: 6000");
    assertThat(verdict.violation()).isEmpty();
    assertThat(verdict.runs()).isEqualTo(6000);
    assertThat(verdict("stop-and-wait", "faults: duplication, runs: 100").neverFired())
        .containsExactly("StopAndWait.Tx: WAITING on TIMEOUT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "go-back-n",
        "selective-repeat",
        "{type: tcp, congestion: reno, sack: false}",
        "tcp",
        "{type: tcp, congestion: bbr}",
        "{type: tcp, congestion: vegas}",
        "{type: tcp, congestion: dctcp}",
        "{type: tcp, congestion: tahoe}",
        "{type: tcp, profile: linux}",
        "{type: tcp, profile: linux, congestion: bbr}",
        "{type: tcp, profile: linux, congestion: bbr3}",
        "quic",
        "{type: quic, streams: 3, zero_rtt: true, stream_window: 1kB, receive_window: 2kB}",
        "{type: stack, upper: datagram, lower: go-back-n}"
      })
  void theLibrarySurvivesEverything(String protocol) {
    assertThat(verdict(protocol, "runs: 2500, faults: " + EVERY_FAULT).violation()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"distance-vector", "link-state"})
  void routingSurvivesEverything(String routing) {
    String yaml =
        "topology: {generator: {type: ring, nodes: 3}, defaults: {"
            + LINK
            + "}}\nrouting: "
            + routing
            + "\ncheck: {runs: 400, faults: "
            + EVERY_FAULT
            + "}\nrun: {duration: 10s}";
    assertThat(Experiment.read(write(folder, "s.yaml", yaml)).check().passed()).isTrue();
  }

  @Test
  void linkStateNoticesARestartBehindACutLink() {
    PointResult point =
        Scenarios.run(
            folder,
"""
topology: {generator: {type: line, nodes: 3}, defaults: {bandwidth: 10Mbps, delay: 1ms}}
routing: link-state
faults: [{type: outage, link: n1<->n2, at: 4.3s, for: 2.1s}, {type: outage, node: n2, at: 6.1s, for: 1ms}]
flows: [{name: f, from: n2, to: n0, start: 20s, load: {type: cbr, rate: 1pps, size: 100B}}]
run: {duration: 30s, replications: 20}
""");
    assertThat(point.flow("f").mean(Metric.DELIVERED)).isEqualTo(10);
  }

  @Test
  void whatIsFoundDoesNotDependOnThreads() {
    Experiment experiment =
        experiment("{type: go-back-n, window: 5, sequence_space: 5}", "faults: loss, runs: 9000");
    Verdict one = experiment.check(1, unused -> {}).points().get(0);
    Verdict four = experiment.check(4, unused -> {}).points().get(0);
    assertThat(four.violation()).isPresent().isEqualTo(one.violation());
    assertThat(four.phases()).isEqualTo(one.phases());
  }

  @Test
  void datagramsPromiseOnlyWhatIsNotWaived() {
    assertThat(verdict("datagram", "faults: loss").violation().orElseThrow().faults()).isOne();
    assertThat(verdict("datagram", "faults: loss, waive: all-delivered, runs: 300").violation())
        .isEmpty();
    assertThatThrownBy(() -> verdict("datagram", "waive: no-error"))
        .hasMessageContaining("cannot be waived");
  }

  @Test
  void anInputWithoutATransitionIsFoundAndDrawnUpToThere() {
    Violation found = flawOf("", "", "duplication");
    assertThat(found.property()).isEqualTo(Property.EVERY_INPUT_HANDLED);
    assertThat(found.message()).contains("in state READY on Ack");
    assertThat(found.replay()).isPresent();
    assertThatThrownBy(() -> Experiment.of(found.counterexample()).run())
        .hasMessageContaining("in state READY on Ack");
  }

  @Test
  void trustingACorruptedFrameIsFound() {
    Violation found =
        flawOf(
            "",
            "inAnyState().on(Corrupted.class).then(bad -> take((Data) bad.frame()));",
            "corruption");
    assertThat(found.story())
        .containsExactly(
            "At 0s, Data(0, #0) is corrupted.",
            "At 10.792ms, b delivers #0 out of a corrupted frame.");
  }

  @Test
  void retryingForEverWithoutProgressIsFound() {
    Violation found =
        flawOf("in(State.WAITING).on(Alarm.TIMEOUT).goTo(State.WAITING);", "", "loss");
    assertThat(found.property()).isEqualTo(Property.ALL_DELIVERED);
    assertThat(found.chart()).hasSizeLessThan(60);
  }

  @Test
  void aSenderThatIsNeverToldIsFoundThoughAllIsDelivered() {
    write(
        folder,
        "Mine.java",
        SOURCE.formatted(
            "",
            "inAnyState().on(Data.class).when(\"old\", data -> data.number() < next).then(() ->"
                + " {});"));
    assertThat(
            verdict("{source: Mine.java}", "faults: loss, messages: 1")
                .violation()
                .orElseThrow()
                .property())
        .isEqualTo(Property.STOPS_RESENDING);
    assertThat(verdict("{source: Mine.java}, stop: 1s", "faults: loss").violation()).isPresent();
  }

  @ParameterizedTest
  @CsvSource({"pending,true", "null,false"})
  void endlessFramesAreRetransmissionsIfTheyCarryAMessage(String content, boolean isFlaw) {
    String ticking =
        "record Tick(Object content, int bytes) implements Frame {} in(State.READY).onEntry(() ->"
            + " startNanos(State.READY, 50_000_000)).ignore(Ack.class);"
            + " inAnyState().on(State.READY).then(() -> { send(new Tick("
            + content
            + ", 99)); startNanos(State.READY, 50_000_000); });";
    write(
        folder,
        "Mine.java",
        SOURCE.formatted(
            ticking,
            "inAnyState().on(Frame.class).when(\"tick\", frame -> !(frame instanceof Data));"));

    assertThat(
            verdict("{source: Mine.java}", "faults: loss, messages: 1, runs: 3")
                .violation()
                .map(found -> found.property()))
        .isEqualTo(Optional.of(Property.STOPS_RESENDING).filter(unused -> isFlaw));
  }

  @Test
  void aRunThatCannotBeFinishedIsNoPass() {
    assertThat(
            verdict("{type: stop-and-wait, timeout: 50ns}", "events: 5000")
                .violation()
                .orElseThrow()
                .property())
        .isEqualTo(Property.SETTLES);
    assertThat(
            flawOf(
                    "",
                    "inAnyState().on(Data.class).then(() -> { throw new Error(\"todo\"); });",
                    "loss")
                .message())
        .contains("todo (Mine.java:26)");
  }

  @Test
  void slowProgressFailsOnlyAStatedBound() {
    String yaml =
        yaml(
            "bandwidth: 1Mbps, delay: 10s",
            "protocol: {type: stop-and-wait, timeout: 21s}, load: {type: cbr, rate: 100pps, size:"
                + " 100B}",
            "run: {duration: 1s}\ncheck: {runs: 5%s}");
    assertThat(Experiment.read(write(folder, "s.yaml", yaml.formatted(""))).check().passed())
        .isTrue();
    assertThat(
            Experiment.read(write(folder, "s.yaml", yaml.formatted(", bound: 400s")))
                .check()
                .passed())
        .isFalse();
  }

  @Test
  void chanceFromOutsideIsExposed() {
    String jitter =
        "in(State.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending)).then(() ->"
            + " startNanos(Alarm.TIMEOUT, 50_000_000 + (long) (1e7 * Math.random())));";
    assertThat(flawOf(jitter + "in(State.READY).ignore(Ack.class);", "", "loss").property())
        .isEqualTo(Property.DETERMINISTIC);
  }

  @Test
  void aHandlerThatNeverReturnsIsNamed() {
    Violation found =
        flawOf(
            "",
            "inAnyState().on(Data.class).when(\"old\", data -> data.number() < next).then(() -> {"
                + " while (!Thread.currentThread().isInterrupted()) {} });",
            "loss");
    assertThat(found.property()).isEqualTo(Property.HANDLERS_RETURN);
    assertThat(found.message()).contains("Mine.java:26");
    assertThat(found.story()).anyMatch(line -> line.contains("Ack(0) is lost"));
  }

  @Test
  void relyingOnTheOrderOfTiesIsFound() {
    String race =
        "in(State.READY).onEntry(() -> startNanos(Alarm.TIMEOUT, 0)).onEntry(() ->"
            + " startNanos(State.READY, 0));in(State.READY).on(Alarm.TIMEOUT).then(() ->"
            + " cancel(State.READY)); in(State.WAITING).onEntry(() -> cancel(State.READY));";
    write(folder, "Mine.java", SOURCE.formatted(race, ""));
    assertThat(verdict("{source: Mine.java}", "runs: 300").violation()).isEmpty();
    assertThat(flawOf(race, "", "ties").message()).contains("in state READY on READY");
  }

  @Test
  void junitXmlKeepsNamesAsText() throws Exception {
    String xml =
        experiment("{type: stop-and-wait, sequence_space: 1}", "faults: loss")
            .check()
            .toJUnitXml("<a & \"b\">\u0001");
    Element root =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
            .getDocumentElement();
    assertThat(((Element) root.getElementsByTagName("testsuite").item(0)).getAttribute("name"))
        .isEqualTo("<a & \"b\">?");
    assertThat(root.getElementsByTagName("failure").item(0).getTextContent()).contains("|   x---");
  }
}
