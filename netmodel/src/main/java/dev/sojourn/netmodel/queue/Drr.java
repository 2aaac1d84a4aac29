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
  public PacketQueue open(QueueContext context) {
    return new Rounds(new Occupancy(room, context), (long) quantum.bytes());
  }

  private static final class Lane {
    final long key;
    final Fifo waiting = new Fifo();
    long deficit;

    Lane(long key, long deficit) {
      this.key = key;
      this.deficit = deficit;
    }
  }

  private static final class Rounds implements PacketQueue {
    private final Occupancy all;
    private final long quantum;
    private final Map<Long, Lane> byFlow = new HashMap<>();
    private final Deque<Lane> active = new ArrayDeque<>();

    Rounds(Occupancy all, long quantum) {
      this.all = all;
      this.quantum = quantum;
    }

    @Override
    public void offer(QueuedPacket packet) {
      Lane lane = byFlow.computeIfAbsent(packet.flowKey(), key -> new Lane(key, quantum));
      if (lane.waiting.isEmpty()) {
        active.add(lane);
      }
      lane.waiting.add(packet);
      all.add(packet);
      while (all.isOverfull()) {
        Lane longest = lane;
        for (Lane other : active) {
          longest =
              other.waiting.bytes() > longest.waiting.bytes() || longest.waiting.isEmpty()
                  ? other
                  : longest;
        }
        all.drop(longest.waiting.removeLast());
        retireIfEmpty(longest);
      }
    }

    @Override
    public @Nullable QueuedPacket poll() {
      for (Lane lane; (lane = active.peek()) != null; ) {
        if (lane.waiting.first().bytes() <= lane.deficit) {
          QueuedPacket packet = lane.waiting.removeFirst();
          lane.deficit -= packet.bytes();
          retireIfEmpty(lane);
          return all.remove(packet);
        }
        lane.deficit += quantum;
        active.add(active.remove());
      }
      return null;
    }

    private void retireIfEmpty(Lane lane) {
      if (lane.waiting.isEmpty()) {
        active.remove(lane);
        byFlow.remove(lane.key);
      }
    }
  }
}
