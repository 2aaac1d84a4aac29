package dev.sojourn.netmodel.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongestQueueTest {
  private record Sized(int bytes, int priority, long flowKey, long offeredAt)
      implements QueuedPacket {}

  /**
   * Few sizes make many ties. With 3,000 flows, changes pile up past the limit between searches.
   */
  @ParameterizedTest
  @CsvSource({"5, 3, true", "40, 10, false", "3000, 4000, true"})
  void agreesWithAScanOfAllQueues(int flows, int changesPerSearch, boolean countsPackets) {
    SplittableRandom random = new SplittableRandom(flows);
    LongestQueue<FlowQueue> longest = new LongestQueue<>(countsPackets);
    List<FlowQueue> queues = Stream.generate(() -> new FlowQueue(new Fifo())).limit(flows).toList();
    Comparator<FlowQueue> byLength =
        Comparator.<FlowQueue>comparingLong(queue -> queue.waiting.bytes())
            .thenComparingInt(queue -> countsPackets ? queue.waiting.size() : 0)
            .thenComparingLong(queue -> -queue.turn);

    for (int step = 1; step <= 60_000; step++) {
      FlowQueue queue = queues.get(random.nextInt(flows));
      boolean isSearch = step % changesPerSearch == 0;
      if (isSearch || queue.waiting.isEmpty() || random.nextInt(3) == 0) {
        queue.turn = step;
        queue.waiting.add(new Sized(500 * random.nextInt(3), 0, 0, 0));
      } else {
        queue.waiting.removeFirst();
      }
      longest.noteChange(queue);
      if (isSearch) {
        FlowQueue expected =
            queues.stream().filter(each -> !each.waiting.isEmpty()).max(byLength).orElseThrow();
        assertThat(longest.find()).isSameAs(expected);
        expected.waiting.removeLast();
        longest.noteChange(expected);
      }
    }
  }
}
