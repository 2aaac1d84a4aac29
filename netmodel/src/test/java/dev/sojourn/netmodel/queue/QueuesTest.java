package dev.sojourn.netmodel.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues stepped by hand. */
class QueuesTest {
  private record Item(long flowKey, int bytes, long offeredAt) implements QueuedPacket {
    @Override
    public int priority() {
      return (int) flowKey;
    }
  }

  private static final class Site implements QueueContext {
    final List<Long> dropTimes = new ArrayList<>();
    final List<Long> droppedFlows = new ArrayList<>();
    final List<Long> markTimes = new ArrayList<>();
    final PacketQueue queue;
    boolean canMark;
    long now;
    long wakeAt;

    Site(QueueDiscipline discipline) {
      queue = discipline.open(this);
    }

    void offer(long flow, int bytes, int count) {
      IntStream.range(0, count).forEach(unused -> queue.offer(new Item(flow, bytes, now)));
    }

    List<Long> poll(int count) {
      return Stream.generate(queue::poll)
          .limit(count)
          .filter(Objects::nonNull)
          .map(QueuedPacket::flowKey)
          .toList();
    }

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
      dropTimes.add(now);
      droppedFlows.add(packet.flowKey());
    }

    @Override
    public boolean mark(QueuedPacket packet) {
      return canMark && markTimes.add(now);
    }

    @Override
    public void pollAgainAt(long time) {
      wakeAt = time;
    }

    @Override
    public double bitsPerSecond() {
      return 8e6;
    }

    @Override
    public RandomStream random() {
      return new Simulation(1).random("queue");
    }
  }

  @Test
  void priorityServesTheUrgentFirstAndPushesOutTheRest() {
    Site site = new Site(new StrictPriority(Room.ofPackets(3)));
    site.offer(2, 100, 2);
    site.offer(1, 100, 1);
    site.offer(0, 100, 1);
    site.offer(3, 100, 1);
    assertThat(site.droppedFlows).containsExactly(2L, 3L);
    assertThat(site.poll(9)).containsExactly(0L, 1L, 2L);
  }

  @Test
  void drrSharesBytesAndDropsFromTheLongest() {
    Site site = new Site(new Drr(Room.ofPackets(9), Size.bytes(1000)));
    site.offer(1, 1500, 4);
    site.offer(2, 500, 6);
    assertThat(site.droppedFlows).containsExactly(1L);
    assertThat(site.poll(20)).containsExactly(2L, 2L, 1L, 2L, 2L, 1L, 2L, 2L, 1L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void codelSignalsAfterOneIntervalAndThenEverFasterByTheSquareRoot(boolean canMark) {
    Site site = new Site(new Codel(Room.ofPackets(10_000), DelayTarget.DEFAULT));
    site.canMark = canMark;
    site.offer(1, 1000, 5000);
    for (site.now = 0; site.now < Nanos.seconds(1); site.now += Nanos.millis(1)) {
      site.poll(1);
    }
    List<Long> signals = canMark ? site.markTimes : site.dropTimes;
    assertThat(canMark ? site.dropTimes : site.markTimes).isEmpty();
    assertThat(signals).hasSizeGreaterThan(20);
    double due = 105;
    for (int i = 0; i < signals.size(); due += 100 / Math.sqrt(++i)) {
      assertThat(signals.get(i)).isEqualTo(Nanos.millis(Math.ceil(due)));
    }
  }

  @Test
  void fqCodelServesASparseFlowFirstButNotTwiceRunning() {
    Site site =
        new Site(new FqCodel(Room.ofPackets(10), DelayTarget.DEFAULT, Size.bytes(1000), 1024));
    site.offer(1, 1000, 11);
    assertThat(site.poll(2)).containsExactly(1L, 1L);
    site.offer(2, 100, 1);
    assertThat(site.poll(2)).containsExactly(2L, 1L);
    site.offer(3, 100, 4);
    assertThat(site.droppedFlows).containsExactly(1L, 1L);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1500})
  void fqCodelSparesABacklogNoLargerThanAnyFlowsLargestPacket(int othersBytes) {
    Site site =
        new Site(new FqCodel(Room.ofPackets(100), DelayTarget.DEFAULT, Size.bytes(1514), 1024));
    site.canMark = true;
    site.offer(1, othersBytes, 1);
    site.poll(1);
    site.offer(2, 100, 5);
    for (site.now = 0; site.now < Nanos.seconds(1); site.now += Nanos.millis(10)) {
      site.offer(2, 100, 1);
      site.poll(1);
    }
    assertThat(site.markTimes.isEmpty()).isEqualTo(othersBytes >= 500);
  }

  @Test
  void redSignalsAtGapsThatAreUniformUpToTheInverseOfItsChance() {
    Site site = new Site(new Red(Room.ofPackets(100), 5, 15, Probability.of(0.1), 1, true));
    site.canMark = true;
    site.offer(1, 1000, 10);
    int arrivals = 200_000;
    for (site.now = 1; site.now <= arrivals; site.now++) {
      site.offer(1, 1000, 1);
      site.poll(1);
    }
    // At a chance of 1/20 the gaps are uniform on 1 to 19, with mean 10 and variance 30.
    assertThat((double) site.markTimes.size())
        .isCloseTo(arrivals / 10.0, within(4 * Math.sqrt(arrivals * 30 / 1000.0)));
    assertThat(
            IntStream.range(9, site.markTimes.size())
                .mapToLong(i -> site.markTimes.get(i) - site.markTimes.get(i - 1))
                .max())
        .hasValue(19);
  }

  @Test
  void aTokenBucketLetsABurstThroughAndThenKeepsItsRate() {
    Site site = new Site(new TokenBucket(Rate.mbps(1), Size.bytes(3000), Room.ofPackets(100)));
    site.offer(1, 1000, 10);
    assertThat(site.poll(10)).hasSize(3);
    for (int millis : new int[] {8, 16}) {
      assertThat(site.wakeAt).isEqualTo(Nanos.millis(millis));
      site.now = site.wakeAt;
      assertThat(site.poll(10)).hasSize(1);
    }
    site.now = Nanos.seconds(9);
    assertThat(site.poll(10)).hasSize(3);
  }
}
