package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.internal.Pacer;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import org.jspecify.annotations.Nullable;

/**
 * A shaper. The bucket starts full. A packet larger than the bucket waits for it to fill, and
 * leaves it in debt.
 */
@Kind(name = "token-bucket", summary = "A shaper: holds packets back to a rate, but for bursts.")
public record TokenBucket(
    @Setting("How fast the bucket fills.") BitRate rate,
    @Setting(value = "What the bucket holds.", min = 1, max = 2e9) Size burst,
    @Setting(value = "How much may wait for tokens or for the link.", inline = true) Room room)
    implements QueueDiscipline {
  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public PacketQueue open(QueueContext context) {
    return new Running(context);
  }

  private final class Running implements PacketQueue {
    private final QueueContext context;
    private final Fifo waiting = new Fifo();
    private final Pacer refill = Pacer.ofBytes(rate.bitsPerSecond());
    private long fullAt;

    Running(QueueContext context) {
      this.context = context;
    }

    @Override
    public void offer(QueuedPacket packet) {
      boolean goesAtOnce =
          context.isLinkIdle() && waiting.isEmpty() && dueAt(packet) <= context.now();
      if (goesAtOnce || waiting.hasRoomFor(packet, room)) {
        waiting.add(packet);
      } else {
        context.drop(packet);
      }
    }

    @Override
    public @Nullable QueuedPacket poll() {
      if (waiting.isEmpty()) {
        return null;
      }
      long due = dueAt(waiting.first());
      if (due > context.now()) {
        context.pollAgainAt(due);
        return null;
      }
      fullAt =
          Math.addExact(Math.max(fullAt, context.now()), refill.advance(waiting.first().bytes()));
      return waiting.removeFirst();
    }

    /** Rounded in the packet's favour, so that traffic at exactly the rate conforms. */
    private long dueAt(QueuedPacket packet) {
      return fullAt
          - (long)
              Math.ceil(Math.max(0, burst.bytes() - packet.bytes()) * 8e9 / rate.bitsPerSecond());
    }
  }
}
