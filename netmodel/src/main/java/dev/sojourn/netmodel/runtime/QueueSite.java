package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.queue.PacketQueue;
import dev.sojourn.netmodel.queue.QueueContext;
import dev.sojourn.netmodel.queue.QueuedPacket;
import org.jspecify.annotations.Nullable;

/**
 * A discipline's queue on one link direction, and the count that shows if it loses track of a
 * packet.
 */
final class QueueSite implements QueueContext {
  private final Link link;
  private final Simulation simulation;
  private final String name;
  private final Timer pollAgain;
  private final PacketQueue queue;
  private int waiting;
  private boolean isLinkIdle;

  /** Takes what to do when a queue that held packets back wants to be polled. */
  QueueSite(Link link, Runnable onReady) {
    this.link = link;
    this.simulation = link.simulation;
    this.name = "the queue of " + link.direction.name();
    this.pollAgain = simulation.timer(name, Priorities.SENDING_ENDS, onReady);
    this.queue = link.direction.queue().open(this);
  }

  void offer(Packet packet, boolean willBePolled) {
    packet.since = now();
    isLinkIdle = willBePolled;
    waiting++;
    try {
      queue.offer(packet);
    } catch (RuntimeException thrown) {
      throw Blame.on(name, thrown, simulation);
    }
  }

  @Nullable Packet poll() {
    try {
      Packet packet = (Packet) queue.poll();
      waiting -= packet == null ? 0 : 1;
      if (waiting < 0) {
        throw new IllegalStateException("it let a packet leave twice");
      }
      if (packet == null && waiting > 0 && !pollAgain.isRunning()) {
        throw new IllegalStateException(
            "it gave nothing to send, yet " + waiting + " packets were neither sent nor dropped");
      }
      return packet;
    } catch (RuntimeException thrown) {
      throw Blame.on(name, thrown, simulation);
    }
  }

  boolean isEmpty() {
    return waiting == 0;
  }

  /** Tells the meter the length, once all that happens in one step has. */
  void report() {
    link.meter.queueChanged(now(), waiting);
  }

  @Override
  public long now() {
    return simulation.now();
  }

  @Override
  public boolean isLinkIdle() {
    return isLinkIdle;
  }

  @Override
  public double bitsPerSecond() {
    return link.direction.bandwidth().bitsPerSecond();
  }

  @Override
  public void drop(QueuedPacket packet) {
    waiting--;
    link.dropFromQueue((Packet) packet);
  }

  @Override
  public boolean mark(QueuedPacket queued) {
    Packet packet = (Packet) queued;
    if (!packet.frame.isEcnCapable()) {
      return false;
    }
    packet.isMarked = true;
    link.meter.marked();
    return true;
  }

  @Override
  public void pollAgainAt(long time) {
    pollAgain.startAt(time);
  }

  @Override
  public RandomStream random() {
    return simulation.random("queue\0" + link.direction.name());
  }
}
