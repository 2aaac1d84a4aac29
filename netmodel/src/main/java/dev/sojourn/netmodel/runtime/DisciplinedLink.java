package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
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

  DisciplinedLink(Simulation simulation, Direction direction) {
    super(simulation, direction);
    name = direction.name();
    sendingEnds = simulation.timer("the queue of " + name, Priorities.SENDING_ENDS, this::serve);
    queue = direction.queue().open(this);
  }

  @Override
  void accept(Packet packet) {
    packet.offeredAt = now();
    waiting++;
    queue.offer(packet);
    serve();
  }

  private void serve() {
    long now = now();
    while (isLinkIdle() && queue.poll() instanceof Packet packet) {
      long waited = now - packet.offeredAt;
      waiting--;
      commit(packet, now);
      meter.sendingBegan(packet.bytes, waited, busyUntil);
      if (!isLinkIdle()) {
        sendingEnds.startAt(busyUntil);
      }
    }
    if (waiting < 0 || (waiting > 0 && isLinkIdle())) {
      throw new SimulationException(
          now,
          "the queue of "
              + name
              + (waiting < 0
                  ? " let a packet leave twice"
                  : " gave nothing to send, yet "
                      + waiting
                      + " packets were neither sent nor dropped"));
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
    return busyUntil <= now();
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
