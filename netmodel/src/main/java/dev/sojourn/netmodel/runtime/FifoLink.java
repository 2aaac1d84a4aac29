package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.queue.DropTail;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The fast path, for drop-tail queues. When a packet will be sent is known as soon as it is
 * accepted, so it costs one event, its arrival. The queue is only bookkeeping, which catches up
 * when next needed.
 */
final class FifoLink extends Link implements Hoard.Pile {
  private static final long DROPPED = -1;
  private static final int NONE = -1;

  private final long packetLimit;
  private final long byteLimit;
  private final Hoard hoard;

  /** The directions where a packet has had to wait. */
  private final BitSet queued;

  /** Null until one has had to. */
  private @Nullable Backlog backlog;

  /** Whether it has one feeder, and none of that one's packets waits in the inlet. */
  boolean takesAtOnce;

  private final Lookahead lookahead;
  private @Nullable Inlet inlet;

  // Most packets find the link idle and are the size of the last one that did. Those are only
  // counted here. The meter and the transmitter would each cost a cache miss, and catch up later.
  // No size is usual while any packet may be waiting.
  private int usualBytes = NONE;
  private long usualNanos;
  private long usualNotYetMetered;

  FifoLink(
      Simulation simulation,
      Direction direction,
      DropTail queue,
      Hoard hoard,
      BitSet queued,
      Lookahead lookahead) {
    super(simulation, direction);
    this.hoard = hoard;
    this.queued = queued;
    this.lookahead = lookahead;
    packetLimit = queue.room().packetLimit();
    byteLimit = queue.room().byteLimit();
  }

  @Override
  void accept(Packet packet) {
    accept(packet, simulation.now());
  }

  /** Keeps a packet that arrives at a time to come, unless it could take it at once. */
  boolean keepsUntil(Packet packet, long arrival) {
    if (takesAtOnce && arrival < lookahead.end) {
      return false;
    }
    if (inlet == null) {
      inlet = new Inlet(this, lookahead);
    }
    takesAtOnce = false;
    inlet.add(packet, arrival);
    return true;
  }

  /** Takes a packet at a time that may be ahead of the clock, and so do those after it that can. */
  void accept(Packet packet, long time) {
    long now = time;
    for (FifoLink link = this; link != null; ) {
      long start = link.take(packet, now);
      if (start == DROPPED) {
        return;
      }
      now = link.arrivalOfLast();
      link = link.sendOff(packet, start, now);
    }
  }

  private long take(Packet packet, long now) {
    if (now > busyUntil && packet.bytes == usualBytes) {
      usualNotYetMetered++;
      busyUntil = later(now, usualNanos);
      return now;
    }
    return commitUnusual(packet, now);
  }

  /** Returns when its sending starts. */
  private long commitUnusual(Packet packet, long now) {
    catchUp();
    if ((backlog != null && backlog.releaseThrough(now)) || !isFreeAt(now)) {
      return queue(packet, now, backlog != null ? backlog : openBacklog());
    }
    boolean wasIdle = now > busyUntil;
    long start = commit(packet, now);
    meter.sendingBegan(packet.bytes, 0, busyUntil);
    if (wasIdle) {
      usualBytes = packet.bytes;
      usualNanos = busyUntil - now;
    }
    return start;
  }

  private void catchUp() {
    if (usualNotYetMetered > 0) {
      meter.sent(usualNotYetMetered, usualNotYetMetered * usualBytes, 0, busyUntil);
      usualNotYetMetered = 0;
      transmitter.restart();
      transmitter.advance(usualBytes);
    }
  }

  private Backlog openBacklog() {
    queued.set(direction.index());
    backlog = new Backlog();
    return backlog;
  }

  private long queue(Packet packet, long now, Backlog waiting) {
    if (waiting.packets() >= packetLimit || waiting.bytes() + packet.bytes > byteLimit) {
      drop(packet, now);
      return DROPPED;
    }
    long start = commit(packet, now);
    usualBytes = NONE;
    waiting.add(now, start, packet.bytes);
    if ((waiting.packets() & (Hoard.BLOCK - 1)) == 0) {
      hoard.noteLong(this);
    }
    return start;
  }

  @Override
  public String title() {
    return "the queue of " + direction.name();
  }

  @Override
  public int length() {
    return backlog != null && busyUntil > simulation.now() ? backlog.packets() : 0;
  }

  /** Its flow must not hear of a drop before its time. */
  private void drop(Packet packet, long time) {
    if (time <= expectsAfter || packet.previousLink().farEnd != null) {
      dropFromQueue(packet);
      return;
    }
    meter.queueDropped();
    simulation
        .timer(direction.name(), packet.previousLink().arrivalPriority, () -> tellDropped(packet))
        .startAt(time);
  }

  @Override
  void settle() {
    catchUp();
    if (backlog != null) {
      backlog.tell(meter, simulation.now(), busyUntil);
    }
  }

  @Override
  void startMeasuring(long since) {
    super.startMeasuring(since);
    if (backlog != null) {
      backlog.forgetPeakBefore(since);
    }
  }
}
