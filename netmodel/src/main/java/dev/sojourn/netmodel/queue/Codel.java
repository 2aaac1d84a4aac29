package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Controlled delay (RFC 8289). */
@Kind(
    name = "codel",
    summary = "Controlled delay (RFC 8289): drops or marks while packets keep waiting too long.")
public record Codel(
    @Setting(value = "How much may wait.", inline = true) Room room,
    @Setting(value = "What it aims for.", inline = true) DelayTarget aim)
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
    Occupancy all = new Occupancy(room, context);
    CodelQueue queue = new CodelQueue(aim, all, context);
    return new PacketQueue() {
      @Override
      public void offer(QueuedPacket packet) {
        queue.waiting.add(packet);
        all.add(packet);
        if (all.isOverfull()) {
          all.drop(queue.waiting.removeLast());
        }
      }

      @Override
      public @Nullable QueuedPacket poll() {
        return queue.poll();
      }
    };
  }
}
