package dev.sojourn.protocols.quic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.protocols.tcp.Reno;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 9000 and 9002, stepped by hand. A round trip takes 100 ms. */
class QuicTest {
  private static final int MSS = 1436;
  private static final Quic RENO = Quic.DEFAULT.withCongestion(new Reno());
  private FlowBench bench = new FlowBench(RENO);

  private void connect(Quic quic, int messages) {
    bench = new FlowBench(quic);
    IntStream.range(0, messages).forEach(unused -> bench.offer(MSS));
    bench.sender().pass();
    bench.advance(Time.millis(100));
    bench.receiver().pass();
  }

  private List<String> onTheirWay() {
    return bench.sender().sent().stream().map(Frame::toString).toList();
  }

  private double cwnd() {
    List<Double> values = bench.recorded("cwnd_bytes");
    return values.get(values.size() - 1) / MSS;
  }

  /** Hands the receiver all but the packets with some numbers, and waits for the ACKs to be due. */
  private void deliverAllBut(long... lost) {
    while (!bench.sender().sent().isEmpty()) {
      Packets.Packet packet = (Packets.Packet) bench.sender().take();
      if (LongStream.of(lost).noneMatch(each -> each == packet.number())) {
        bench.receiver().receive(packet);
      }
    }
    bench.advance(Time.millis(100));
  }

  private void round(long... lost) {
    deliverAllBut(lost);
    bench.receiver().passAll();
  }

  @Test
  void dataWaitsForTheHandshakeUnlessTheSessionIsResumed() {
    bench.offer(MSS);
    assertThat(onTheirWay()).containsExactly("Initial");
    bench = new FlowBench(RENO.withZeroRtt(true));
    bench.offer(MSS);
    assertThat(onTheirWay()).containsExactly("Initial", "Packet 0 [stream 0: 0-1436]");
  }

  /** Section 6.2.2: 333 ms + 4 × 166.5 ms, and then twice that. */
  @Test
  void aLostInitialIsRepeatedAfterASecondAndThenAfterTwo() {
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.millis(999));
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.millis(3 * 999));
    assertThat(onTheirWay()).containsOnly("Initial").hasSize(3);
  }

  @Test
  void everySecondPacketIsAcknowledgedAndAGapAtOnce() {
    connect(RENO, 6);
    deliverAllBut(3);
    assertThat(bench.receiver().sent().stream().map(Frame::toString))
        .containsExactly("Ack 0-1", "Ack 4-4 [0-2]", "Ack 4-5 [0-2]");
  }

  /** Sections 6.1.1 and 7.3.2. */
  @Test
  void threeLaterPacketsShowALossWhoseDataGetsANewNumber() {
    connect(RENO, 4);
    round(0);
    assertThat(onTheirWay()).containsExactly("Packet 4 [stream 0: 0-1436]");
    assertThat(cwnd()).isEqualTo(5);
    round();
    assertThat(bench.delivered()).containsExactly(0L, 1L, 2L, 3L);
  }

  /** Section 6.1.2. */
  @Test
  void oneLaterPacketShowsItAfterNineEighthsOfARoundTrip() {
    connect(RENO, 2);
    round(0);
    bench.advance(Time.micros(12_499));
    assertThat(onTheirWay()).isEmpty();
    bench.advance(Time.micros(1));
    assertThat(onTheirWay()).containsExactly("Packet 2 [stream 0: 0-1436]");
  }

  @Test
  void lossesInOneWindowReduceItOnce() {
    connect(RENO, 10);
    round(0, 3, 5);
    // The ACK of packet 1 has grown it to 11 by then.
    assertThat(bench.recorded("ssthresh_bytes")).containsExactly(5.5 * MSS);
  }

  /** Section 6.2.1: 100 ms + 4 × 50 ms + 25 ms. */
  @Test
  void aProbeTimeoutSendsTwoPacketsAndLeavesTheWindowAlone() {
    connect(RENO, 3);
    deliverAllBut(0, 1, 2);
    bench.advance(Time.millis(224));
    assertThat(onTheirWay()).isEmpty();
    bench.advance(Time.millis(1));
    assertThat(onTheirWay())
        .containsExactly("Packet 3 [stream 0: 0-1436]", "Packet 4 [stream 0: 1436-2872]");
    assertThat(cwnd()).isEqualTo(10);
    bench.advance(Time.millis(649));
    assertThat(onTheirWay()).hasSize(2);
    bench.advance(Time.millis(1));
    assertThat(onTheirWay()).hasSize(4);
  }

  /** Section 7.6: the lost packets must span three probe timeouts, here 3 × 275 ms. */
  @ParameterizedTest
  @CsvSource({"1, 5, 0", "2, 2, 1"})
  void lossesOverThreeProbeTimeoutsArePersistentCongestion(int probesLost, int cwnd, int events) {
    connect(RENO, 0);
    bench.advance(Time.millis(1));
    bench.offer(MSS);
    for (int probe = 0; probe <= probesLost; probe++) {
      onTheirWay().forEach(unused -> bench.sender().take());
      bench.advance(Time.millis(325 << probe));
    }
    round();
    bench.advance(Time.millis(50));
    assertThat(Collections.min(bench.recorded("cwnd_bytes")) / MSS).isEqualTo(cwnd);
    assertThat(bench.recorded("persistent_congestions")).hasSize(events);
  }

  @Test
  void aLossHoldsUpOnlyItsOwnStream() {
    connect(RENO.withStreams(2), 4);
    deliverAllBut(0);
    assertThat(bench.delivered()).containsExactly(1L, 3L);
  }

  @Test
  void aShortMessageOvertakesALongOneOnAnotherStream() {
    connect(RENO.withStreams(2), 0);
    bench.offer(100 * MSS);
    bench.offer(100);
    round();
    round();
    assertThat(bench.delivered()).containsExactly(1L);
  }

  @ParameterizedTest
  @CsvSource({"3, 100, 3", "100, 2, 4"})
  void flowControlLimitsEachStreamAndAllOfThem(int inAll, int onEach, int sent) {
    connect(
        RENO.withStreams(2).withFlowControl(Size.bytes(inAll * MSS), Size.bytes(onEach * MSS)), 20);
    assertThat(onTheirWay()).hasSize(sent);
    round();
    assertThat(onTheirWay()).hasSize(sent);
  }

  @Test
  void aLimitWhoseAckIsLostComesWithTheNext() {
    connect(RENO.withStreams(2).withFlowControl(null, Size.bytes(MSS)), 3);
    bench.sender().pass();
    bench.advance(Time.millis(25));
    bench.receiver().take();
    round();
    assertThat(onTheirWay()).containsExactly("Packet 2 [stream 0: 1436-2872]");
    round();
    assertThat(bench.delivered()).containsExactly(0L, 1L, 2L);
  }

  @Test
  void aDatagramIsNeverResentAndNeedsAllItsParts() {
    connect(RENO.withDatagrams(true), 0);
    IntStream.range(0, 3).forEach(unused -> bench.offer(2 * MSS));
    IntStream.range(0, 9).forEach(unused -> round(2));
    assertThat(bench.delivered()).containsExactly(0L, 2L);
  }

  /** Section 7.7: after a burst of ten, twice the window in each round trip of slow start. */
  @Test
  void aWindowThatOpensAtOnceIsPaced() {
    connect(RENO, 100);
    round();
    assertThat(onTheirWay()).hasSize(10);
    int before = onTheirWay().size();
    bench.advance(Time.millis(15));
    assertThat(onTheirWay().size() - before).isBetween(5, 6);
  }
}
