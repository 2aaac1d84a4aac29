package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.support.Hashes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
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
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Running(context);
  }

  private static final class Bucket extends FlowQueue {
    final int index;
    final CodelQueue codel;
    long credit;
    boolean isListed;

    Bucket(int index, CodelQueue codel) {
      super(codel.waiting);
      this.index = index;
      this.codel = codel;
    }
  }

  private final class Running implements PacketQueue {
    /** Of equally long queues, an old one loses a packet before a new one. */
    private static final long FIRST_NEW_TURN = Long.MAX_VALUE / 2;

    private final QueueContext context;
    private final Occupancy all;
    private final long salt;
    private final long quantumBytes = (long) quantum.bytes();

    private final LongestQueue<Bucket> longest = new LongestQueue<>(true);
    private final Deque<Bucket> fresh = new ArrayDeque<>(1);
    private final Deque<Bucket> old = new ArrayDeque<>(1);

    /**
     * An open-addressed table of the buckets in use, at most half full. Most links need only a few.
     */
    private @Nullable Bucket[] buckets = new Bucket[2];

    private int bucketCount;
    private long turns;

    Running(QueueContext context) {
      this.context = context;
      this.all = new Occupancy(room, context);
      this.salt = context.random().nextLong();
    }

    @Override
    public void offer(QueuedPacket packet) {
      Bucket bucket = bucketOf(packet.flowKey());
      bucket.waiting.add(packet);
      all.add(packet);
      if (!bucket.isListed) {
        bucket.isListed = true;
        bucket.credit = quantumBytes;
        bucket.turn = FIRST_NEW_TURN + turns++;
        fresh.add(bucket);
      }
      longest.noteChange(bucket);
      while (all.isOverfull()) {
        Bucket victim = longest.find();
        all.drop(victim.waiting.removeFirst());
        longest.noteChange(victim);
      }
    }

    private Bucket bucketOf(long flowKey) {
      long hash = Hashes.mix(flowKey ^ salt);
      // A mask gives the same for a power of two, and is much faster.
      int index =
          Integer.bitCount(flows) == 1 ? (int) hash & (flows - 1) : Math.floorMod(hash, flows);
      Bucket bucket = buckets[slotOf(index)];
      return bucket != null ? bucket : addBucket(index);
    }

    private int slotOf(int index) {
      int slot = index & (buckets.length - 1);
      for (Bucket other; (other = buckets[slot]) != null && other.index != index; ) {
        slot = (slot + 1) & (buckets.length - 1);
      }
      return slot;
    }

    private Bucket addBucket(int index) {
      if (2 * ++bucketCount > buckets.length) {
        @Nullable Bucket[] known = buckets;
        buckets = new Bucket[2 * known.length];
        Arrays.stream(known)
            .filter(Objects::nonNull)
            .forEach(each -> buckets[slotOf(each.index)] = each);
      }
      Bucket bucket = new Bucket(index, new CodelQueue(aim, all, context));
      buckets[slotOf(index)] = bucket;
      return bucket;
    }

    @Override
    public @Nullable QueuedPacket poll() {
      while (!fresh.isEmpty() || !old.isEmpty()) {
        boolean isFresh = !fresh.isEmpty();
        Deque<Bucket> list = isFresh ? fresh : old;
        Bucket bucket = list.element();
        if (bucket.credit <= 0) {
          bucket.credit += quantumBytes;
          joinOld(list.remove());
          continue;
        }
        QueuedPacket packet = bucket.codel.poll();
        longest.noteChange(bucket);
        if (packet != null) {
          bucket.credit -= packet.bytes();
          return packet;
        }
        // An emptied new queue takes a turn among the old, or it could come back ahead of them for
        // ever.
        list.remove();
        bucket.isListed = isFresh;
        if (isFresh) {
          joinOld(bucket);
        }
      }
      return null;
    }

    private void joinOld(Bucket bucket) {
      bucket.turn = turns++;
      old.add(bucket);
      longest.noteChange(bucket);
    }
  }
}
