package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.queue.DropTail;
import org.jspecify.annotations.Nullable;

/**
 * The fast path, for drop-tail queues. When a packet will be sent is known as soon as it is
 * accepted, so it costs one event, its arrival. The queue is only bookkeeping, which catches up
 * when next needed.
 */
final class FifoLink extends Link {
  private final long packetLimit;
  private final long byteLimit;
  private final Backlog backlog = new Backlog();

  FifoLink(
      Simulation simulation,
      Direction direction,
      DropTail queue,
      @Nullable Processing processingAtFarEnd) {
    super(simulation, direction, processingAtFarEnd);
    packetLimit = queue.packetLimit();
    byteLimit = queue.byteLimit();
  }

  @Override
  void accept(Packet packet) {
    long now = simulation.now();
    backlog.releaseThrough(now, meter);
    long start = Math.max(now, busyUntil);
    if (start > now
        && (backlog.packets() >= packetLimit || backlog.bytes() + packet.bytes > byteLimit)) {
      dropFromQueue(packet);
      return;
    }
    commit(packet, start);
    if (start == now) {
      meter.sendingBegan(packet.bytes, 0, busyUntil);
    } else {
      backlog.add(now, start, busyUntil, packet.bytes);
      meter.queueChanged(now, backlog.packets());
    }
  }

  @Override
  void settle() {
    backlog.releaseThrough(simulation.now() - 1, meter);
  }
}
