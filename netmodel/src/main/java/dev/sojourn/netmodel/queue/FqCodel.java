package dev.sojourn.netmodel.queue;

import dev.sojourn.netmodel.layout.Hashes;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Flow queuing with CoDel (RFC 8290). When full, it drops one packet at a time from the head of the
 * longest queue.
 */
@Kind(
    name = "fq-codel",
    summary = "A CoDel queue for each flow, with sparse flows served first (RFC 8290).")
public record FqCodel(
    @Setting(value = "How much may wait in all.", inline = true) Room room,
    @Setting(value = "What it aims for.", inline = true) DelayTarget aim,
    @Setting(value = "What a queue may send in a round.", byDefault = "1514B", min = 1)
        Size quantum,
    @Setting(
            value = "How many queues flows are hashed into, afresh in each replication.",
            byDefault = "1024",
            min = 1)
        int flows)
    implements QueueDiscipline {
  @Override
  public Optional<String> whyTooSmall(double bitsPerSecond, double packetBytes) {
    return aim.whyOutOfReach(room, bitsPerSecond, packetBytes);
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Running(context);
  }

  private static final class Lane {
    final CodelLane codel;
    long credit;
    boolean isListed;

    Lane(CodelLane codel) {
      this.codel = codel;
    }
  }

  private final class Running implements PacketQueue {
    private final QueueContext context;
    private final Occupancy all;
    private final long salt;
    private final Map<Long, Lane> lanes = new HashMap<>();
    private final Deque<Lane> fresh = new ArrayDeque<>();
    private final Deque<Lane> old = new ArrayDeque<>();

    Running(QueueContext context) {
      this.context = context;
      this.all = new Occupancy(room, context);
      this.salt = context.random().nextLong();
    }

    @Override
    public void offer(QueuedPacket packet) {
      long bucket = Math.floorMod(Hashes.mix(packet.flowKey() ^ salt), (long) flows);
      Lane lane =
          lanes.computeIfAbsent(bucket, unused -> new Lane(new CodelLane(aim, all, context)));
      lane.codel.waiting.add(packet);
      all.add(packet);
      if (!lane.isListed) {
        lane.isListed = true;
        lane.credit = (long) quantum.bytes();
        fresh.add(lane);
      }
      while (all.isOverfull()) {
        all.drop(
            Stream.concat(old.stream(), fresh.stream())
                .map(each -> each.codel.waiting)
                .max(Comparator.comparingLong(Fifo::bytes).thenComparingInt(Fifo::size))
                .orElseThrow()
                .removeFirst());
      }
    }

    @Override
    public @Nullable QueuedPacket poll() {
      while (!fresh.isEmpty() || !old.isEmpty()) {
        boolean isFresh = !fresh.isEmpty();
        Deque<Lane> list = isFresh ? fresh : old;
        Lane lane = list.element();
        if (lane.credit <= 0) {
          lane.credit += (long) quantum.bytes();
          old.add(list.remove());
          continue;
        }
        QueuedPacket packet = lane.codel.poll();
        if (packet != null) {
          lane.credit -= packet.bytes();
          return packet;
        }
        // An emptied new queue takes a turn among the old, or it could come back ahead of them for
        // ever.
        list.remove();
        lane.isListed = isFresh;
        if (isFresh) {
          old.add(lane);
        }
      }
      return null;
    }
  }
}
