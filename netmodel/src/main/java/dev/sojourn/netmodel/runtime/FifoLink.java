package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.queue.DropTail;

/**
 * The fast path, for drop-tail queues. When a packet will be sent is known as soon as it is
 * accepted, so it costs one event, its arrival. The queue is only bookkeeping, which catches up
 * when next needed.
 */
final class FifoLink extends Link {
  private final long packetLimit;
  private final long byteLimit;
  private final Backlog backlog = new Backlog();
  private boolean mayHaveBacklog;

  // Most packets find the link idle and are the size of the last one that did. Those are only
  // counted here,
  // and the meter and the transmitter, which would each cost a cache miss, catch up later.
  private int usualBytes = -1;
  private long usualNanos;
  private long usualNotYetMetered;

  FifoLink(Simulation simulation, Direction direction, DropTail queue) {
    super(simulation, direction);
    packetLimit = queue.room().packetLimit();
    byteLimit = queue.room().byteLimit();
  }

  @Override
  void accept(Packet packet) {
    long now = simulation.now();
    if (now > busyUntil && packet.bytes == usualBytes && !mayHaveBacklog) {
      usualNotYetMetered++;
      launch(packet, now, usualNanos);
    } else {
      acceptUnusual(packet, now);
    }
  }

  private void acceptUnusual(Packet packet, long now) {
    catchUp();
    if (mayHaveBacklog) {
      backlog.releaseThrough(now, meter);
      mayHaveBacklog = backlog.packets() > 0;
    }
    if (mayHaveBacklog || !isFreeAt(now)) {
      queue(packet, now);
    } else {
      boolean wasIdle = now > busyUntil;
      commit(packet, now);
      meter.sendingBegan(packet.bytes, 0, busyUntil);
      if (wasIdle) {
        usualBytes = packet.bytes;
        usualNanos = busyUntil - now;
      }
    }
  }

  private void catchUp() {
    if (usualNotYetMetered > 0) {
      meter.sentAtOnce(usualNotYetMetered, usualBytes, busyUntil);
      usualNotYetMetered = 0;
      transmitter.restart();
      transmitter.advance(usualBytes);
    }
  }

  private void queue(Packet packet, long now) {
    if (backlog.packets() >= packetLimit || backlog.bytes() + packet.bytes > byteLimit) {
      dropFromQueue(packet);
      return;
    }
    long start = busyUntil;
    commit(packet, now);
    mayHaveBacklog = true;
    backlog.add(now, start, busyUntil, packet.bytes);
    meter.queueChanged(now, backlog.packets());
  }

  @Override
  void settle() {
    catchUp();
    backlog.releaseThrough(simulation.now() - 1, meter);
  }
}
