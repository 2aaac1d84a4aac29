package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.queue.PacketQueue;
import dev.sojourn.netmodel.queue.QueueContext;
import dev.sojourn.netmodel.queue.QueuedPacket;

/** The general path: whenever the transmitter falls free, it asks a queue what to send. */
final class DisciplinedLink extends Link implements QueueContext {
  private final String name;
  private final Timer sendingEnds;
  private final PacketQueue queue;
  private int waiting;
  private boolean isIdle;

  DisciplinedLink(Simulation simulation, Direction direction) {
    super(simulation, direction);
    name = direction.name();
    sendingEnds =
        simulation.timer("the queue of " + name, Priorities.SENDING_ENDS, this::serveAfterSending);
    queue = direction.queue().open(this);
  }

  @Override
  void accept(Packet packet) {
    packet.offeredAt = now();
    isIdle = waiting++ == 0 && isFreeAt(now());
    try {
      queue.offer(packet);
      serve();
    } catch (RuntimeException thrown) {
      throw Blame.on("the queue of " + name, thrown, simulation);
    }
  }

  private void serveAfterSending() {
    isIdle = true;
    serve();
  }

  private void serve() {
    long now = now();
    while (isIdle && queue.poll() instanceof Packet packet) {
      waiting--;
      commit(packet, now);
      meter.sendingBegan(packet.bytes, now - packet.offeredAt, busyUntil);
      isIdle = busyUntil == now;
      if (!isIdle) {
        sendingEnds.startAt(busyUntil);
      }
    }
    if (waiting < 0) {
      throw new IllegalStateException("it let a packet leave twice");
    }
    if (waiting > 0 && isIdle) {
      throw new IllegalStateException(
          "it gave nothing to send, yet " + waiting + " packets were neither sent nor dropped");
    }
    meter.queueChanged(now, waiting);
  }

  @Override
  void settle() {
    // Every change reaches the meter as it happens.
  }

  @Override
  public long now() {
    return simulation.now();
  }

  @Override
  public boolean isLinkIdle() {
    return isIdle;
  }

  @Override
  public void drop(QueuedPacket packet) {
    waiting--;
    dropFromQueue((Packet) packet);
  }

  @Override
  public RandomStream random() {
    return simulation.random("queue\0" + name);
  }
}
