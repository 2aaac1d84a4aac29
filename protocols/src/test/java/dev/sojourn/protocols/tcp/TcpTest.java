package dev.sojourn.protocols.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TCP stepped by hand. Segments are named by their number from 0. */
class TcpTest {
  private static final int MSS = 1460;
  private static final Tcp RENO = Tcp.DEFAULT.withCongestion(new Reno()).withDelayedAck(false);

  /** Its handshake takes 100 ms, and then the first window is on its way. */
  private static FlowBench connected(Tcp tcp, int segments) {
    FlowBench bench = new FlowBench(tcp);
    IntStream.range(0, segments).forEach(unused -> bench.offer(MSS));
    bench.sender().pass();
    bench.advance(Time.millis(100));
    bench.receiver().pass();
    bench.sender().pass();
    return bench;
  }

  private static List<Long> onTheirWay(FlowBench bench) {
    return bench.sender().sent().stream()
        .map(frame -> ((Segments.Data) frame).start() / MSS)
        .toList();
  }

  private static double cwnd(FlowBench bench) {
    List<Double> values = bench.recorded("cwnd_bytes");
    return values.get(values.size() - 1) / MSS;
  }

  /** Takes 100 ms, and loses or marks the chosen segments. */
  private static void round(FlowBench bench, LongPredicate isLost, LongPredicate isMarked) {
    for (long segment : onTheirWay(bench)) {
      Frame frame = bench.sender().take();
      if (isMarked.test(segment)) {
        bench.receiver().receiveMarked(frame);
      } else if (!isLost.test(segment)) {
        bench.receiver().receive(frame);
      }
    }
    bench.advance(Time.millis(100));
    bench.receiver().passAll();
  }

  private static void round(FlowBench bench, long... lost) {
    round(bench, segment -> LongStream.of(lost).anyMatch(each -> each == segment), unused -> false);
  }

  @Test
  void tahoeBeginsSlowStartAgainAtTheThirdDuplicateAck() {
    FlowBench bench = connected(RENO.withCongestion(new Tahoe()).withSack(false), 10);
    round(bench, 0);
    assertThat(onTheirWay(bench)).containsExactly(0L);
    assertThat(cwnd(bench)).isEqualTo(1);
    round(bench);
    assertThat(cwnd(bench)).isEqualTo(2);
    assertThat(bench.recorded("timeouts")).isEmpty();
  }

  @Test
  void opensCarriesAStreamAndCloses() {
    FlowBench bench = new FlowBench(RENO);
    List.of(1000, 1000, 3000).forEach(bench::offer);
    bench.endLoad();
    bench.sender().pass();
    bench.receiver().pass();
    bench.advance(Time.ZERO);
    assertThat(bench.sender().sent())
        .extracting(Frame::bytes)
        .containsExactly(40, 1500, 1500, 1500, 660);
    bench.exchange();
    assertThat(bench.delivered()).containsExactly(0L, 1L, 2L);
    assertThat(bench.receiver().state()).isEqualTo(TcpReceiver.State.CLOSED);
    assertThat(bench.sender().state()).isEqualTo(TcpSender.State.TIME_WAIT);
    bench.advance(Time.seconds(60));
    assertThat(bench.sender().state()).isEqualTo(TcpSender.State.CLOSED);
  }

  @Test
  void aLostSynIsRepeatedAfterOneSecondAndLeavesOneSegmentAndThreeSeconds() {
    FlowBench bench = new FlowBench(RENO);
    IntStream.range(0, 5).forEach(unused -> bench.offer(MSS));
    bench.sender().take();
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.seconds(1));
    bench.sender().pass();
    bench.receiver().pass();
    bench.sender().pass();
    assertThat(onTheirWay(bench)).containsExactly(0L);
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.seconds(4));
  }

  @Test
  void theTimeoutIsThreeFirstRoundTripsAndThenDoubles() {
    FlowBench bench = connected(RENO, 1);
    for (int millis : new int[] {400, 1000, 2200}) {
      bench.expireNextTimer();
      assertThat(bench.now()).isEqualTo(Time.millis(millis));
    }
    bench.exchange();
    assertThat(bench.recorded("rtt_s")).as("Karn's rule").isEmpty();
  }

  @Test
  void slowStartDoublesAndAvoidanceAddsOne() {
    FlowBench bench = connected(RENO, 1000);
    round(bench);
    assertThat(onTheirWay(bench)).hasSize(20);
    round(bench, 10);
    assertThat(cwnd(bench)).isEqualTo(10);
    round(bench);
    double before = cwnd(bench);
    IntStream.range(0, 5).forEach(unused -> round(bench));
    assertThat(cwnd(bench) - before).isCloseTo(5, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"true,2", "false,4"})
  void sackRepairsThreeLossesInOneRoundAndNewRenoOneARound(boolean sack, int rounds) {
    FlowBench bench = connected(RENO.withSack(sack), 30);
    round(bench);
    round(bench, 10, 12, 14);
    for (int i = 1; i < rounds; i++) {
      assertThat(bench.delivered()).hasSizeLessThan(30);
      round(bench);
    }
    assertThat(bench.delivered()).hasSize(30);
    assertThat(bench.recorded("timeouts")).isEmpty();
  }

  /** RFC 6582 lets no recovery begin here, so only RFC 5681's limit holds the sender back. */
  @Test
  void duplicatesAfterATimeoutReleaseOnlyTwoSegments() {
    FlowBench bench = connected(RENO.withSack(false), 100);
    bench.expireNextTimer();
    Segments.Ack ack = new Segments.Ack(10 * MSS, List.of(), false, 40, false);
    bench.sender().receive(ack);
    int before = onTheirWay(bench).size();
    IntStream.range(0, 8).forEach(unused -> bench.sender().receive(ack));
    assertThat(onTheirWay(bench)).hasSize(before + 2).endsWith(12L, 13L);
  }

  @Test
  void sackBlocksComeNewestFirstAsInRfc2018() {
    FlowBench bench = connected(RENO, 8);
    List<Frame> segments = Stream.generate(bench.sender()::take).limit(8).toList();
    IntStream.of(0, 2, 4, 6, 3).forEach(i -> bench.receiver().receive(segments.get(i)));
    assertThat(
            bench.receiver().sent().stream()
                .map(
                    frame ->
                        ((Segments.Ack) frame)
                            .sacks().stream()
                                .map(block -> block.start() / MSS + "-" + block.end() / MSS)
                                .toList()
                                .toString()))
        .containsExactly("[]", "[2-3]", "[4-5, 2-3]", "[6-7, 4-5, 2-3]", "[2-5, 6-7]");
  }

  @Test
  void anAckIsDelayedOnlyForALoneSegmentInOrder() {
    FlowBench bench = connected(RENO.withDelayedAck(true), 3);
    bench.sender().passAll();
    assertThat(bench.receiver().sent()).hasSize(1);
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.millis(140));
    assertThat(bench.receiver().sent()).hasSize(2);
  }

  @Test
  void theReceiveWindowLimitsWhatIsOutstanding() {
    FlowBench bench = connected(RENO.withReceiveWindow(Size.bytes(3.5 * MSS)), 50);
    round(bench);
    assertThat(onTheirWay(bench)).containsExactly(3L, 4L, 5L);
    assertThat(cwnd(bench)).as("an unused window does not grow").isEqualTo(10);
  }

  @Test
  void pacingSpreadsTheFirstWindowOverHalfARoundTrip() {
    FlowBench bench = connected(RENO.withPacing(true), 50);
    bench.advance(Time.millis(22));
    assertThat(onTheirWay(bench)).hasSize(5);
  }

  @Test
  void aPacedWindowDoesNotGrowUnused() {
    FlowBench bench = connected(RENO.withPacing(true).withReceiveWindow(Size.bytes(3 * MSS)), 100);
    IntStream.range(0, 20).forEach(unused -> round(bench));
    assertThat(cwnd(bench)).isEqualTo(10);
  }

  @Test
  void aSteadyRoundTripLeavesTheTimeoutAMargin() {
    RetransmissionTimeout rto =
        new RetransmissionTimeout(Time.millis(200), new TcpConfig(Tcp.DEFAULT));
    IntStream.range(0, 100).forEach(unused -> rto.sample(Nanos.millis(300)));
    assertThat(rto.nanos()).isEqualTo(Nanos.millis(400));
  }

  @Test
  void endlessMarksSlowItBelowASegmentARoundTrip() {
    FlowBench bench = connected(RENO.withEcn(true), 1000);
    IntStream.range(0, 20).forEach(unused -> round(bench, none -> false, all -> true));
    int before = bench.delivered().size();
    IntStream.range(0, 30).forEach(unused -> round(bench, none -> false, all -> true));
    assertThat(bench.delivered().size() - before).isBetween(5, 15);
  }

  @Test
  void marksHalveOnceAWindowAndCwrEndsTheEcho() {
    FlowBench bench = connected(RENO.withEcn(true), 100);
    round(bench, unused -> false, segment -> segment == 0 || segment == 5);
    assertThat(cwnd(bench)).isEqualTo(5);
    assertThat(((Segments.Data) bench.sender().sent().get(0)).cwr()).isTrue();
    round(bench);
    assertThat(cwnd(bench)).isGreaterThan(5);
  }

  @Test
  void cubicFollowsItsCurveBackToThePlateau() {
    FlowBench bench = connected(RENO.withCongestion(new Cubic()), 60_000);
    IntStream.range(0, 5).forEach(unused -> round(bench));
    round(bench, onTheirWay(bench).get(0));
    assertThat(cwnd(bench)).isCloseTo(0.7 * 320, within(0.01));
    round(bench);
    double k = Math.cbrt(320 * 0.3 / 0.4);
    for (int rounds = 1; rounds <= 90; rounds++) {
      round(bench);
      assertThat(cwnd(bench)).isCloseTo(0.4 * Math.pow(0.1 * rounds - k, 3) + 320, within(6.0));
    }
  }

  @Test
  void cubicGrowsLikeRenoWhenItsWindowIsSmall() {
    FlowBench bench = connected(RENO.withCongestion(new Cubic()), 5000);
    round(bench, 0);
    IntStream.range(0, 21).forEach(unused -> round(bench));
    // About 6 rounds at 0.53 to regain 10, and then 1 a round; the cubic alone would be at 10.
    assertThat(cwnd(bench)).isBetween(21.0, 25.0);
  }

  @Test
  void slowStartAfterATimeoutAddsOneSegmentAnAckToItsEnd() {
    FlowBench bench = connected(RENO.withDelayedAck(true), 1000);
    IntStream.range(0, 3).forEach(unused -> round(bench));
    round(bench, all -> true, none -> false);
    bench.expireNextTimer();
    int from = bench.recorded("cwnd_bytes").size();
    IntStream.range(0, 12).forEach(unused -> round(bench));

    List<Double> windows = bench.recorded("cwnd_bytes");
    assertThat(bench.recorded("timeouts")).isNotEmpty();
    assertThat(cwnd(bench)).isGreaterThan(10);
    for (int i = from; i < windows.size(); i++) {
      assertThat(windows.get(i) - windows.get(i - 1)).isLessThanOrEqualTo(MSS + 1e-6);
    }
  }

  @Test
  void cubicDoesNotLeapToItsOldWindowAfterAPause() {
    FlowBench bench = connected(RENO.withCongestion(new Cubic()), 1500);
    round(bench);
    round(bench, 10);
    while (bench.delivered().size() < 1500) {
      round(bench);
    }
    assertThat(cwnd(bench)).isGreaterThan(40);
    bench.advance(Time.seconds(5));
    IntStream.range(0, 200).forEach(unused -> bench.offer(MSS));
    IntStream.range(0, 3).forEach(unused -> round(bench));

    // Slow start ends at 0.7 of the 20 that it had at the loss.
    assertThat(cwnd(bench)).isBetween(14.0, 20.0);
  }

  @Test
  void aLossInTheWindowAfterAMarkIsCutForToo() {
    FlowBench bench = connected(RENO.withEcn(true), 1000);
    round(bench);
    round(bench);
    round(bench, segment -> segment == 67, segment -> segment == 30);
    assertThat(cwnd(bench)).isEqualTo(20);
    round(bench, 75);
    round(bench);
    round(bench);

    assertThat(cwnd(bench)).isLessThan(13);
  }

  /** RFC 9438, 4.6: cwnd = max(0.7 × flight size, 1) on a mark, where Reno's half would be 1. */
  @Test
  void cubicKeepsSevenTenthsOfASmallWindowOnAMark() {
    FlowBench bench = connected(RENO.withCongestion(new Cubic()).withEcn(true), 1000);
    IntStream.range(0, 30).forEach(unused -> round(bench, none -> false, all -> true));

    assertThat(bench.recorded("cwnd_bytes").stream().map(bytes -> Math.round(100 * bytes / MSS)))
        .containsSubsequence(280L, 140L, 100L);
  }

  @Test
  void dctcpLetsEverySegmentBeMarked() {
    FlowBench bench = new FlowBench(Tcp.DEFAULT.withCongestion(Dctcp.DEFAULT));
    List.of(MSS, MSS).forEach(bench::offer);
    bench.endLoad();
    List<Frame> frames = new ArrayList<>();
    for (int round = 0; round < 4; round++) {
      frames.addAll(bench.sender().sent());
      bench.sender().passAll();
      frames.addAll(bench.receiver().sent());
      bench.receiver().passAll();
    }

    assertThat(frames.stream().map(Frame::getClass).distinct()).hasSize(8);
    assertThat(frames).allMatch(Frame::isEcnCapable);
  }

  @Test
  void vegasDoesNotTakeADelayedAckForAQueue() {
    FlowBench bench = connected(Tcp.DEFAULT.withCongestion(Vegas.DEFAULT), 2);
    round(bench);
    for (int lone = 0; lone < 5; lone++) {
      bench.offer(MSS);
      bench.sender().passAll();
      bench.advance(Time.millis(140));
      bench.receiver().passAll();
    }

    assertThat(bench.recorded("rtt_s")).containsExactly(0.1, 0.14, 0.14, 0.14, 0.14, 0.14);
    assertThat(cwnd(bench)).isEqualTo(10);
  }
}
