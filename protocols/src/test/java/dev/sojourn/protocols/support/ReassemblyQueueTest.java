package dev.sojourn.protocols.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReassemblyQueueTest {
  private record Numbered(long number, long createdAt, int bytes) implements Message {}

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 40, 300})
  void agreesWithABitForEachSegmentInAnyOrderOfArrival(int window) {
    SplittableRandom random = new SplittableRandom(window);
    ReassemblyQueue queue = new ReassemblyQueue();
    BitSet received = new BitSet();
    List<Message> delivered = new ArrayList<>();
    int rcvNxt = 0;
    for (int i = 0; i < 20_000; i++) {
      int start = rcvNxt + random.nextInt(window);
      List<Message> completed = List.of(new Numbered(start, 0, 1));
      received.set(start);
      if (start > rcvNxt) {
        ReassemblyQueue.Block block = queue.add(start, start + 1, completed);
        assertThat(block.start()).isEqualTo(received.previousClearBit(start) + 1);
        assertThat(block.end()).isEqualTo(received.nextClearBit(start));
      } else {
        delivered.addAll(completed);
        rcvNxt = received.nextClearBit(start);
        assertThat(queue.deliverFrom(start + 1, delivered::add)).isEqualTo(rcvNxt);
      }
      assertThat(queue.isEmpty()).isEqualTo(received.length() == rcvNxt);
    }
    assertThat(rcvNxt).isGreaterThan(2 * window);
    assertThat(delivered.stream().map(Message::number).toList())
        .isEqualTo(LongStream.range(0, rcvNxt).boxed().toList());
  }
}
