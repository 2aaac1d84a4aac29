package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.check.Violation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.CheckSettings;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages that travel in several frames, as under forward error correction. */
class ErrorCorrectionTest {
  private static final String LINK = "bandwidth: 10Mbps, delay: 10ms";
  private static final String PARITY = "{source: Parity.java}";
  private static final String CBR = "{type: cbr, rate: 500pps, size: 100B}";
  private static final String LOSSY =
      """
      faults: [{type: loss, link: a->b, probability: 20%}]
      run: {duration: 10s, replications: 30, confidence: 99.99%}
      """;

  /** A message is lost with its own frame and any of the three others of its block. */
  private static final double RESIDUAL_LOSS = 0.2 * (1 - Math.pow(0.8, 3));

  /** Three data frames and their parity, of which any three give all three messages. */
  private static final String SOURCE =
      """
      import dev.sojourn.netmodel.endpoint.*;
      import dev.sojourn.protocols.kit.*;
      import java.util.*;
      public record Parity() implements Protocol {
        record Coded(long block, List<Message> gives, int bytes) implements Frame {}
        enum State { ON }
        public boolean pushesBack() { return false; }
        public Sender sender() { return new Tx(); }
        public Receiver receiver() { return new Rx(); }
        static class Tx extends SenderMachine<State> {
          final List<Message> block = new ArrayList<>();
          Tx() { super(State.ON); inAnyState().on(Message.class).then(this::encode); }
          void encode(Message m) {
            block.add(m);
            sendCarrying(new Coded(m.number() / 3, List.of(m), m.bytes()), List.of(m));
            if (block.size() == 3) {
              sendLastCarrying(new Coded(m.number() / 3, List.copyOf(block), m.bytes()), block);
              block.clear();
            }
          }
        }
        static class Rx extends ReceiverMachine<State> {
          final Set<Message> had = new HashSet<>();
          Rx() { super(State.ON); inAnyState().on(Coded.class).then(this::decode); }
          void decode(Coded frame) {
            List<Message> missing = frame.gives().stream().filter(m -> !had.contains(m)).toList();
            if (missing.size() == 1) { had.add(missing.get(0)); deliver(missing.get(0)); }
          }
        }
      }
      """;

  private static final String UNTIED =
      SOURCE.replaceAll("send(Last)?Carrying\\((.*m.bytes\\(\\)\\)), .*\\);", "send($2);");

  @TempDir Path folder;

  private PointResult simulate(String source, String protocol, String load, String rest) {
    write(folder, "Parity.java", source);
    return run(folder, yaml(LINK, "protocol: " + protocol + ", load: " + load, rest));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PARITY,
        "{type: stack, upper: " + PARITY + ", lower: datagram}",
        "{type: stack, upper: datagram, lower: " + PARITY + "}"
      })
  void aMessageIsDroppedWhenAllItsFramesHaveEnded(String protocol) {
    PointResult point = simulate(SOURCE, protocol, CBR, LOSSY);

    assertCovers(point.flow("f").get(Metric.LOSS_RATIO), RESIDUAL_LOSS);
    assertThat(point.flow("f").mean(Metric.IN_FLIGHT)).isLessThan(8);
    assertThat(point.warnings()).isEmpty();
  }

  /**
   * The parity is lost at once in a full queue, while the data that makes it needless is on its
   * way.
   */
  @Test
  void aLostLastFrameDoesNotFailATransferEarly() {
    write(folder, "Parity.java", SOURCE);
    PointResult point =
        run(
            folder,
            yaml(
                LINK + ", queue: {packets: 0}",
                "protocol: "
                    + PARITY
                    + ", load: {type: request-response, request: 3kB, response: 3kB, mtu: 1kB,"
                    + " think: 0s, count: 5}",
                "run: {duration: 1s}"));

    assertThat(point.link("a->b").mean(Metric.QUEUE_DROPS)).isEqualTo(5);
    assertThat(point.flow("f").mean(Metric.named("response_count"))).isEqualTo(5);
  }

  @Test
  void aCopyOfAFrameCarriesItsMessagesToo() {
    String faults =
        """
        faults:
          - {type: duplicate, link: a->b, probability: 50%, delay: 5ms}
          - {type: loss, link: a->b, probability: 20%}
        run: {duration: 2s}
        """;
    PointResult point = simulate(SOURCE, PARITY, CBR.replace("}", ", count: 300}"), faults);

    assertThat(point.flow("f").mean(Metric.DROPPED)).isPositive();
    assertThat(point.flow("f").mean(Metric.IN_FLIGHT)).isZero();
  }

  @Test
  void messagesThatNothingAccountsForGetAWarning() {
    PointResult point = simulate(UNTIED, PARITY, CBR, LOSSY.replace("20%", "2%"));

    assertThat(point.flow("f").mean(Metric.LOSS_RATIO)).isZero();
    assertThat(point.warnings()).extracting(Warning::code).containsExactly("unfinished");
    assertThat(point.warnings().get(0).message()).contains("far older", "sendLastCarrying");
  }

  private Optional<Violation> check(String source) {
    write(folder, "Parity.java", source);
    String scenario =
        yaml(
            LINK,
            "protocol: " + PARITY + ", load: " + CBR,
            "check: {runs: 200, faults: [loss], waive: [all-delivered, in-order]}\n"
                + "run: {duration: 1s}");
    return Experiment.read(write(folder, "s.yaml", scenario)).check().points().get(0).violation();
  }

  @Test
  void lostMessagesAreNoDeadlockWhereDeliveryIsWaived() {
    assertThat(check(UNTIED)).isEmpty();
  }

  @Test
  void aSenderThatStopsTakingMessagesStillIsOne() {
    String stuck =
        UNTIED.replace(
            "on(Message.class)", "on(Message.class).when(\"room\", () -> block.size() < 2)");

    assertThat(check(stuck).orElseThrow().property()).isEqualTo(CheckSettings.Property.NO_DEADLOCK);
  }
}
