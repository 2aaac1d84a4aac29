package dev.sojourn.netmodel.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.RandomStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DualPi2Test {
  private static final long MS = 1_000_000;

  private record Item(boolean isL4s, long offeredAt, int bytes, int priority, long flowKey)
      implements QueuedPacket {}

  private static final class Link implements QueueContext {
    long now;
    int marks;
    int drops;

    @Override
    public long now() {
      return now;
    }

    @Override
    public boolean isLinkIdle() {
      return false;
    }

    @Override
    public void drop(QueuedPacket packet) {
      drops++;
    }

    @Override
    public boolean mark(QueuedPacket packet) {
      marks += packet.isL4s() ? 1 : 0;
      return packet.isL4s();
    }

    @Override
    public void pollAgainAt(long time) {
      throw new AssertionError("it holds nothing back");
    }

    @Override
    public double bitsPerSecond() {
      return 8e6;
    }

    @Override
    public RandomStream random() {
      throw new AssertionError("it draws nothing");
    }
  }

  private final Link link = new Link();
  private final PacketQueue queue = DualPi2.of(Room.ofPackets(10_000)).open(link);

  private void offer(boolean isL4s, int count) {
    IntStream.range(0, count).forEach(unused -> queue.offer(new Item(isL4s, link.now, 1000, 0, 0)));
  }

  @Test
  void theClassicQueueGetsASixteenthWhileBothWait() {
    offer(true, 200);
    offer(false, 200);
    assertThat(Stream.generate(queue::poll).limit(160).filter(packet -> !packet.isL4s()))
        .hasSize(10);
  }

  @ParameterizedTest
  @CsvSource({"800, 0", "900, 25", "1000, 50", "1200, 100"})
  void l4sMarksRiseAlongTheRamp(long waitMicros, int percent) {
    offer(true, 200);
    link.now = 1000 * waitMicros;
    IntStream.range(0, 100).forEach(unused -> queue.poll());
    assertThat(link.marks).isCloseTo(percent, within(1));
  }

  /** Equation 1: the classic probability is (marks / 2) squared. */
  @Test
  void l4sMarksAreCoupledToClassicDrops() {
    int steps = 100_000;
    for (int step = -steps; step < steps; step++) {
      if (step == 0) {
        link.marks = 0;
        link.drops = 0;
      }
      // Each millisecond brings 1.04 classic packets and one of L4S, and two leave.
      link.now += MS;
      offer(false, step % 25 == 0 ? 2 : 1);
      offer(true, 1);
      queue.poll();
      queue.poll();
    }
    double dropped = link.drops / (1.04 * steps);
    assertThat(dropped).isCloseTo(0.04 / 1.04, within(0.001));
    assertThat((double) link.marks / steps).isCloseTo(2 * Math.sqrt(dropped), within(0.01));
  }
}
