package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * First in, first out; a packet that finds no room is dropped. The limits count those waiting, not
 * the one being sent. With neither limit the room is 100 packets, and with both, both hold.
 */
@Kind(name = "drop-tail", summary = "First in, first out; a packet that finds no room is dropped.")
public record DropTail(
    @Setting(
            value = "How many packets may wait; 100 if bytes is not given.",
            min = 0,
            unlimited = true)
        @Nullable Long packets,
    @Setting("How many bytes may wait.") @Nullable Size bytes)
    implements QueueDiscipline {
  public DropTail {
    if (packets == null && bytes == null) {
      packets = 100L;
    }
  }

  public static DropTail ofPackets(long packets) {
    return new DropTail(packets, null);
  }

  public static DropTail ofBytes(Size bytes) {
    return new DropTail(null, bytes);
  }

  public static DropTail unlimited() {
    return ofPackets(Long.MAX_VALUE);
  }

  /** Returns the most packets that may wait, which is {@link Long#MAX_VALUE} for no limit. */
  public long packetLimit() {
    return packets != null ? packets : Long.MAX_VALUE;
  }

  /** Returns the most bytes that may wait, which is {@link Long#MAX_VALUE} for no limit. */
  public long byteLimit() {
    return bytes != null ? (long) bytes.bytes() : Long.MAX_VALUE;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new PacketQueue() {
      private final Deque<QueuedPacket> waiting = new ArrayDeque<>();
      private long waitingBytes;

      @Override
      public void offer(QueuedPacket packet) {
        if (context.isLinkIdle()
            || (waiting.size() < packetLimit() && waitingBytes + packet.bytes() <= byteLimit())) {
          waiting.add(packet);
          waitingBytes += packet.bytes();
        } else {
          context.drop(packet);
        }
      }

      @Override
      public @Nullable QueuedPacket poll() {
        QueuedPacket packet = waiting.poll();
        waitingBytes -= packet == null ? 0 : packet.bytes();
        return packet;
      }
    };
  }
}
