package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** First in, first out; a packet that finds no room is dropped. */
@Kind(name = "drop-tail", summary = "First in, first out; a packet that finds no room is dropped.")
public record DropTail(@Setting(value = "How much may wait.", inline = true) Room room)
    implements QueueDiscipline {
  /** Returns one in which so many can wait, beside the one being sent. */
  public static DropTail ofPackets(long packets) {
    return new DropTail(Room.ofPackets(packets));
  }

  /** Returns one in which so many bytes can wait, beside the packet being sent. */
  public static DropTail ofBytes(Size bytes) {
    return new DropTail(Room.ofBytes(bytes));
  }

  /** Returns one that never drops. */
  public static DropTail unlimited() {
    return ofPackets(Long.MAX_VALUE);
  }

  @Override
  public boolean forgetsWhenEmpty() {
    return true;
  }

  @Override
  public Optional<String> whyTooSmall(double bitsPerSecond, double packetBytes) {
    return room.byteLimit() > 0 && (double) room.byteLimit() < packetBytes
        ? Optional.of(
            "has room for "
                + room.bytes()
                + ", less than one packet, so none can wait; 'packets' gives the room in packets")
        : Optional.empty();
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    Fifo waiting = new Fifo();
    return new PacketQueue() {
      @Override
      public void offer(QueuedPacket packet) {
        if (context.isLinkIdle() || waiting.hasRoomFor(packet, room)) {
          waiting.add(packet);
        } else {
          context.drop(packet);
        }
      }

      @Override
      public @Nullable QueuedPacket poll() {
        return waiting.poll();
      }
    };
  }
}
