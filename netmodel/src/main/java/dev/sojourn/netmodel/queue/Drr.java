package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Deficit round robin, with a queue for each flow. When full, it drops the newest of the one with
 * the most bytes.
 */
@Kind(
    name = "drr",
    summary = "Deficit round robin: equal bytes for each flow; when full, drops from the longest.")
public record Drr(
    @Setting(value = "How much may wait in all.", inline = true) Room room,
    @Setting(value = "What a flow may send in a round.", byDefault = "1500B", min = 1) Size quantum)
    implements QueueDiscipline {
  @Override
  public boolean forgetsWhenEmpty() {
    return true;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Rounds(new Occupancy(room, context), (long) quantum.bytes());
  }

  private static final class DeficitQueue extends FlowQueue {
    final long key;
    long deficit;

    DeficitQueue(long key, long deficit) {
      super(new Fifo());
      this.key = key;
      this.deficit = deficit;
    }
  }

  private static final class Rounds implements PacketQueue {
    private final Occupancy all;
    private final long quantum;
    private final Map<Long, DeficitQueue> byFlow = new HashMap<>();
    private final LongestQueue<DeficitQueue> longest = new LongestQueue<>(false);

    /** In the order of service. One that drops have emptied is taken out when its turn comes. */
    private final Deque<DeficitQueue> active = new ArrayDeque<>();

    private long turns;

    Rounds(Occupancy all, long quantum) {
      this.all = all;
      this.quantum = quantum;
    }

    @Override
    public void offer(QueuedPacket packet) {
      DeficitQueue own = byFlow.get(packet.flowKey());
      if (own == null) {
        own = new DeficitQueue(packet.flowKey(), quantum);
        byFlow.put(own.key, own);
        sendToBack(own);
      }
      own.waiting.add(packet);
      longest.noteChange(own);
      all.add(packet);
      while (all.isOverfull()) {
        DeficitQueue victim = longest.find();
        // In a tie, the flow that caused the overflow pays for it.
        victim =
            !own.waiting.isEmpty() && own.waiting.bytes() == victim.waiting.bytes() ? own : victim;
        all.drop(victim.waiting.removeLast());
        noteRemoval(victim);
      }
      if (own.waiting.isEmpty() && active.peekLast() == own) {
        active.removeLast();
      }
    }

    @Override
    public @Nullable QueuedPacket poll() {
      for (DeficitQueue next; (next = active.peek()) != null; ) {
        if (next.waiting.isEmpty()) {
          active.remove();
        } else if (next.waiting.first().bytes() <= next.deficit) {
          QueuedPacket packet = next.waiting.removeFirst();
          next.deficit -= packet.bytes();
          noteRemoval(next);
          return all.remove(packet);
        } else {
          next.deficit += quantum;
          sendToBack(active.remove());
          longest.noteChange(next);
        }
      }
      return null;
    }

    private void sendToBack(DeficitQueue queue) {
      queue.turn = turns++;
      active.add(queue);
    }

    private void noteRemoval(DeficitQueue queue) {
      longest.noteChange(queue);
      if (queue.waiting.isEmpty()) {
        byFlow.remove(queue.key);
      }
    }
  }
}
