package dev.sojourn.protocols.arq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ArqTest {
  private static final Time TIMEOUT = Time.millis(200);
  private static final Arq ARQ = new Arq(TIMEOUT, Size.bytes(8));

  private static FlowBench offering(int messages, Protocol protocol) {
    FlowBench bench = new FlowBench(protocol);
    IntStream.range(0, messages).forEach(unused -> bench.offer(100));
    return bench;
  }

  private static List<Long> sequences(FlowBench.End end) {
    return end.sent().stream().map(frame -> ((Arq.Data) frame).sequence()).toList();
  }

  @Test
  void stopAndWaitDeliversOnceWhenItsAckIsLost() {
    FlowBench bench = new FlowBench(StopAndWait.of(Time.millis(200), Size.bytes(8)));
    bench.offer(100);
    bench.sender().pass();
    bench.receiver().take(); // the ACK is lost
    bench.expireNextTimer();
    bench.exchange();
    assertThat(bench.delivered()).containsExactly(0L);
    assertThat(bench.now()).isEqualTo(TIMEOUT);
    assertThat(bench.sender().state()).isEqualTo(StopAndWait.Sending.READY);
  }

  @Test
  void aFullWindowHoldsMessagesBackAndNumbersWrap() {
    FlowBench bench = offering(7, new GoBackN(ARQ, 3, 4));
    assertThat(bench.waiting()).isEqualTo(4);
    bench.sender().passAll();
    bench.receiver().passAll();
    assertThat(sequences(bench.sender())).containsExactly(3L, 0L, 1L);
  }

  @Test
  void goBackNTimesTheOldestFrameFromWhenItWasSent() {
    FlowBench bench = offering(1, GoBackN.of(4, TIMEOUT, Size.bytes(8)));
    bench.advance(Time.millis(10));
    bench.offer(100);
    bench.offer(100);
    bench.advance(Time.millis(90));
    bench.sender().pass();
    bench.sender().take();
    bench.exchange();
    bench.expireNextTimer();
    assertThat(bench.now()).isEqualTo(Time.millis(210));
    assertThat(sequences(bench.sender())).containsExactly(1L, 2L);
  }

  @Test
  void selectiveRepeatSendsOnlyTheLostFrameAgain() {
    FlowBench bench = offering(3, SelectiveRepeat.of(4, TIMEOUT, Size.bytes(8)));
    bench.sender().take();
    bench.exchange();
    assertThat(bench.delivered()).isEmpty();
    bench.advance(TIMEOUT);
    assertThat(sequences(bench.sender())).containsExactly(0L);
    bench.exchange();
    assertThat(bench.delivered()).containsExactly(0L, 1L, 2L);
  }

  static Stream<Arguments> tooLarge() {
    return Stream.of(
        Arguments.of(new StopAndWait(ARQ, 1, 1), 1),
        Arguments.of(new GoBackN(ARQ, 4, 4), 4),
        Arguments.of(new SelectiveRepeat(ARQ, 3, 4), 3));
  }

  @ParameterizedTest
  @MethodSource("tooLarge")
  void aWindowTooLargeIsWarnedOfAndReallyBreaks(Protocol protocol, int window) {
    Findings findings = new Findings();
    ((Validated) protocol).validate(findings);
    assertThat(findings.all()).extracting(Finding::code).containsExactly("unsafe-window");

    FlowBench bench = offering(window + 1, protocol);
    bench.sender().passAll();
    IntStream.range(0, window).forEach(unused -> bench.receiver().take());
    bench.advance(TIMEOUT);
    bench.exchange();
    assertThat(bench.delivered()).filteredOn(number -> number == 0).hasSize(2);
  }
}
