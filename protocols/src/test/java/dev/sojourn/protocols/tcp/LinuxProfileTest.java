package dev.sojourn.protocols.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The mechanisms of the linux profile, stepped by hand. Segments are numbered from 0, and a round
 * trip takes 100 ms.
 */
class LinuxProfileTest {
  private static final int MSS = 1448;
  private static final Tcp RENO = Tcp.LINUX.withCongestion(new Reno());

  private final FlowBench bench = new FlowBench(RENO);

  private void connect(int segments) {
    IntStream.range(0, segments).forEach(unused -> bench.offer(MSS));
    bench.sender().pass();
    bench.advance(Time.millis(100));
    bench.receiver().pass();
    bench.sender().pass();
  }

  private List<Long> onTheirWay() {
    return bench.sender().sent().stream()
        .map(frame -> ((Segments.Data) frame).start() / MSS)
        .toList();
  }

  private double cwnd() {
    List<Double> values = bench.recorded("cwnd_bytes");
    return Math.floor(values.get(values.size() - 1) / MSS);
  }

  /** Hands the receiver all but some segments, and returns those. The ACKs are then due. */
  private List<Frame> deliverAllBut(long... held) {
    List<Frame> kept = new ArrayList<>();
    for (long segment : onTheirWay()) {
      Frame frame = bench.sender().take();
      if (LongStream.of(held).anyMatch(each -> each == segment)) {
        kept.add(frame);
      } else {
        bench.receiver().receive(frame);
      }
    }
    bench.advance(Time.millis(100));
    return kept;
  }

  private void round(long... lost) {
    deliverAllBut(lost);
    bench.receiver().passAll();
  }

  @Test
  void theProfileSetsTheSizesAndSlowStartDoubles() {
    connect(100);
    round();
    assertThat(bench.sender().sent()).hasSize(20).allMatch(frame -> frame.bytes() == 1500);
  }

  /** RFC 6937, figure 2. Two segments leave before the third SACK, as by limited transmit. */
  @Test
  void aRecoverySendsOnEverySecondAckAndEndsAtHalfTheWindow() {
    connect(100);
    round();
    deliverAllBut(10);
    List<Integer> sentOnEachAck = new ArrayList<>();
    while (!bench.receiver().sent().isEmpty()) {
      int before = bench.sender().sent().size();
      bench.receiver().pass();
      sentOnEachAck.add(bench.sender().sent().size() - before);
    }
    assertThat(sentOnEachAck.subList(0, 12)).containsExactly(1, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0);
    assertThat(onTheirWay()).startsWith(30L, 31L, 10L, 32L);
    round();
    assertThat(cwnd()).isEqualTo(10);
  }

  @Test
  void aLostRetransmissionIsSentAgainWithoutATimeout() {
    connect(100);
    round(0);
    round(0);
    assertThat(onTheirWay()).contains(0L);
    assertThat(bench.recorded("timeouts")).isEmpty();
  }

  @Test
  void aProbeFindsALostTailAfterTwoRoundTrips() {
    connect(10);
    round(7, 8, 9);
    bench.advance(Time.millis(205));
    assertThat(onTheirWay()).isEmpty();
    bench.advance(Time.millis(1));
    assertThat(onTheirWay()).containsExactly(9L);
    round();
    round();
    round();
    assertThat(bench.delivered()).hasSize(10);
    assertThat(bench.recorded("timeouts")).isEmpty();
  }

  @Test
  void aProbeIsNewDataIfThereIsAny() {
    connect(100);
    round(LongStream.range(0, 10).toArray());
    bench.advance(Time.millis(106));
    assertThat(onTheirWay()).containsExactly(10L);
  }

  /** RFC 8985, 7.4.2. */
  @Test
  void aLossThatAProbeRepairsStillReducesTheWindow() {
    connect(10);
    round(9);
    bench.expireNextTimer();
    bench.advance(Time.ZERO);
    round();
    double before = cwnd();
    bench.offer(MSS);
    round();
    assertThat(cwnd()).isLessThan(before).isPositive();
    assertThat(bench.delivered()).hasSize(11);
  }

  @Test
  void aSegmentThatWasOnlyLateCostsNothingAndIsWaitedForNextTime() {
    connect(200);
    Frame late = deliverAllBut(0).get(0);
    bench.receiver().passAll();
    assertThat(onTheirWay()).contains(0L);
    bench.receiver().receive(late);
    bench.receiver().passAll();
    assertThat(cwnd()).isGreaterThanOrEqualTo(10);

    round();
    long next = onTheirWay().get(0);
    round(next);
    assertThat(onTheirWay()).doesNotContain(next);
    // The D-SACK of the needless retransmission has widened the window to half a round trip.
    bench.advance(Time.millis(56));
    assertThat(onTheirWay()).contains(next);
  }

  /** RFC 2883, 4.1.1 and 4.1.3. */
  @Test
  void aDuplicateIsReportedInTheFirstBlock() {
    connect(10);
    List<Frame> sent = bench.sender().sent();
    IntStream.of(0, 0, 2, 3, 3).forEach(segment -> bench.receiver().receive(sent.get(segment)));
    assertThat(bench.receiver().sent())
        .extracting(Object::toString)
        .containsExactly(
            "Ack 1448",
            "Ack 1448 SACK [0-1448]",
            "Ack 1448 SACK [2896-4344]",
            "Ack 1448 SACK [2896-5792]",
            "Ack 1448 SACK [4344-5792, 2896-5792]");
  }

  @Test
  void aNeedlessTimeoutIsUndoneByTheEchoedTimestamp() {
    connect(100);
    deliverAllBut();
    bench.advance(Time.millis(700));
    assertThat(cwnd()).isEqualTo(1);
    bench.receiver().pass();
    assertThat(cwnd()).isGreaterThanOrEqualTo(10);
    assertThat(onTheirWay()).doesNotContain(1L);
  }

  /** RFC 3708, section 3, A.4. */
  @Test
  void aDuplicateThatTheNetworkMadeUndoesNothing() {
    connect(300);
    Frame fifth = bench.sender().sent().get(5);
    round(0);
    bench.receiver().receive(fifth);
    bench.receiver().passAll();
    round();
    assertThat(cwnd()).isLessThan(10);
  }

  @Test
  void aLateSegmentDoesNotExcuseTheLossOfAnother() {
    connect(300);
    Frame late = deliverAllBut(0, 3).get(0);
    bench.receiver().passAll();
    bench.receiver().receive(late);
    bench.receiver().passAll();
    round();
    assertThat(cwnd()).isLessThan(10);
  }

  @Test
  void aTimeoutInARecoveryDoesNotReduceSsthreshAgain() {
    connect(3000);
    round();
    round();
    round(30);
    onTheirWay().forEach(unused -> bench.sender().take());
    bench.advance(Time.millis(500));
    assertThat(bench.recorded("timeouts")).isNotEmpty();
    assertThat(bench.recorded("ssthresh_bytes")).containsExactly(20.0 * MSS);
  }

  /** RFC 9406: a round trip that grows by an eighth gives five rounds of quartered growth. */
  @Test
  void hyStartPlusPlusSlowsDownAndThenEnds() {
    SlowStartExit exit = new HyStartPlusPlus(false);
    List<Double> lastOfEachRound = new ArrayList<>();
    for (long millis : new long[] {80, 89, 101, 101, 101, 101, 101, 101}) {
      double growth = 0;
      for (int ack = 0; ack < 9 && growth >= 0; ack++) {
        growth =
            exit.growth(new Feedback(1, 1, 0, millis * 1_000_000, 0, ack == 0, false, false), 1);
      }
      lastOfEachRound.add(growth);
    }
    assertThat(lastOfEachRound).containsExactly(1.0, 1.0, 0.25, 0.25, 0.25, 0.25, 0.25, -1.0);
  }
}
