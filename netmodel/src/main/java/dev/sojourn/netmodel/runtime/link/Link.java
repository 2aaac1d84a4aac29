package dev.sojourn.netmodel.runtime.link;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.Pacer;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.link.FlowControl;
import dev.sojourn.netmodel.runtime.agent.Environment;
import dev.sojourn.netmodel.runtime.measure.LinkMeter;
import dev.sojourn.netmodel.runtime.measure.LinkReading;
import dev.sojourn.netmodel.runtime.measure.TraceEvent;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import dev.sojourn.netmodel.runtime.packet.Hop;
import dev.sojourn.netmodel.runtime.packet.Loss;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.PacketSink;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link. A packet comes in at {@link #receive}, waits, is sent, and reaches the
 * next node through {@link #farEnd}. Subclasses decide which packet is sent when.
 */
public abstract class Link implements Hop {
  /** What a link is built from. */
  public record Context(
      Environment environment,
      Direction direction,
      HopScheduler scheduler,
      PacketSink farNode,
      EarlyWork early,
      Supplier<Link> reverse,
      boolean writesTelemetry) {}

  public final int index;
  public final Direction direction;
  public final LinkMeter meter;

  /** Null unless it has flow control. */
  public final @Nullable PauseControl pause;

  /** Takes each packet as its last bit arrives. */
  public final PacketSink farEnd = this::arrive;

  /** How many flows' senders have it on their path. Only send jitter needs them counted. */
  public int senders;

  /** Whether its queue has dropped a packet that came over a link with flow control. */
  public boolean hasDroppedPausable;

  // Lookahead keeps these three here, where reading them also fetches the link a hop early.

  /** Packets that reach its far end before this time go straight on, with nothing to stop them. */
  public long clearUntil;

  /** Packets that reach it up to this time are sure to be events of their own. */
  public long inOrderUntil;

  /** How many packets it has taken as soon as they were known, or -1 while it may not. */
  public long takenAtOnce = -1;

  protected final Simulation simulation;

  /** That of the node at its near end. */
  protected final EarlyWork early;

  protected final Pacer transmitter;
  protected final long delay;

  /** When the last packet committed so far will have been sent. */
  protected long busyUntil;

  final boolean writesTelemetry;
  private final HopScheduler scheduler;
  private final PacketSink farNode;

  /** Null unless the tracer follows this link. */
  private final @Nullable Tracer tracer;

  private @Nullable LinkFaults faults;

  protected Link(Context context) {
    simulation = context.environment().simulation();
    direction = context.direction();
    scheduler = context.scheduler();
    farNode = context.farNode();
    early = context.early();
    index = direction.index();
    meter = new LinkMeter(direction.bandwidth().mean());
    transmitter = Pacer.ofBytes(direction.bitsPerSecond());
    delay = direction.delay().mean().nanos();
    writesTelemetry = context.writesTelemetry();
    FlowControl flowControl = direction.pause();
    pause = flowControl == null ? null : new PauseControl(this, flowControl, context.reverse());
    tracer = context.environment().tracer().follows(index) ? context.environment().tracer() : null;
  }

  /** Returns the link that a packet is on, or last crossed. */
  public static Link of(Packet packet) {
    return (Link) packet.currentHop();
  }

  @Override
  public final Direction direction() {
    return direction;
  }

  /** Returns how many packets wait now, without the one being sent. */
  public abstract int queuedPackets();

  public abstract long queuedBytes();

  /** Brings the meter up to date with all that happened before now. */
  public void settle() {}

  /** Does early all that it would do before a packet that comes at a time. */
  public void catchUp(long time) {}

  /** Sets the timers that it left alone while it took packets early. Call it after each batch. */
  public final void resumeInOrder() {
    resumeUnlessCaughtUpBy(Long.MAX_VALUE);
  }

  /** Does the same, but for timers after a time at which {@link #catchUp} is sure to be called. */
  public void resumeUnlessCaughtUpBy(long time) {}

  protected final void catchUpIfAhead() {
    if (early.isUnderWay()) {
      catchUp(simulation.now());
    }
  }

  public void startMeasuring(long since) {
    meter.reset(since);
    if (pause != null) {
      pause.startMeasuring(since);
    }
  }

  public LinkReading read() {
    return meter.read(simulation.now(), pausedRatio());
  }

  final double pausedRatio() {
    return pause == null ? 0 : pause.pausedRatio();
  }

  /** Returns its longest queue since the last call or reset. It must have been settled. */
  public long takePeak() {
    return meter.takePeak(simulation.now());
  }

  /** Returns what its utilization between two times is a share of, in the unit of its reading. */
  public double capacity(long from, long until) {
    return (double) (until - from);
  }

  /** Loses all that waits, as the near end crashes. */
  public void flush() {}

  /** Fails if its queue has lost track of a packet. It empties the queue, so call it last. */
  public void audit() {}

  /** Returns when the last packet committed so far reaches the far end. */
  public long lastArrival() {
    return later(busyUntil, delay);
  }

  public final @Nullable LinkFaults faults() {
    return faults;
  }

  public final boolean hasFaults() {
    return faults != null;
  }

  public final boolean isDown() {
    return faults != null && faults.outages() > 0;
  }

  /** Returns its faults, for one to be added. */
  public final LinkFaults openFaults() {
    if (faults == null) {
      faults = new LinkFaults(simulation, direction, meter, this::passOn);
    }
    return faults;
  }

  /**
   * Returns whether the transmitter is free. Times are rounded at each hop, so a packet that really
   * arrives just as the link falls free can seem a nanosecond early. Making it wait would invent
   * losses on a link with no room.
   */
  protected final boolean isFreeAt(long time) {
    return busyUntil - time <= 1;
  }

  /** Takes the transmitter for a packet as soon as it is free, and returns when that is. */
  protected final long commit(Packet packet, long now) {
    long start = Math.max(now, busyUntil);
    if (start > busyUntil) {
      transmitter.restart();
    }
    busyUntil = later(start, transmitter.advance(packet.bytes));
    return start;
  }

  protected final void traceOffered(Packet packet) {
    if (tracer != null) {
      tracer.trace(new TraceEvent.Offered(packet.snapshot(), direction));
    }
  }

  protected final void traceAttempted(Packet packet, long start, long heardUntil) {
    if (tracer != null) {
      tracer.trace(new TraceEvent.Attempted(packet.snapshot(), direction, start, heardUntil));
    }
  }

  /** Hands a packet to the {@link HopScheduler}. The caller must not use it afterwards. */
  protected final void transmit(Packet packet, long start, long arrival) {
    if (tracer != null) {
      tracer.trace(new TraceEvent.Transmitted(packet.snapshot(), direction, start, arrival));
    }
    scheduler.schedule(this, packet, start, arrival);
  }

  /**
   * Returns {@link #farEnd}, or the far node if nothing happens before that. Faults may not be
   * added later.
   */
  public final PacketSink firstToSeeArrivals() {
    return faults == null && tracer == null && pause == null ? farNode : farEnd;
  }

  private void arrive(Packet packet) {
    if (faults == null || faults.letThrough(packet)) {
      passOn(packet);
    }
  }

  private void passOn(Packet packet) {
    if (tracer != null) {
      tracer.trace(new TraceEvent.Crossed(packet.snapshot(), direction));
    }
    if (pause != null) {
      packet.ingress = pause;
    }
    farNode.receive(packet);
  }

  /** Counts a packet that bypasses {@link #farEnd}, since nothing could happen to it there. */
  public final void countCrossed() {
    if (faults != null) {
      meter.faultsJudged(false, 0);
    }
  }

  /** Loses a packet that has crossed, to a crash at the far end. */
  public final void loseAfterCrossing(Packet packet, Loss.Cause cause, String place) {
    if (faults == null) {
      meter.faultsJudged(false, 0);
    }
    meter.lostToCrashOnArrival();
    packet.lose(cause, direction.to(), place);
  }

  /** Loses a packet that was waiting for it, to a crash at the near end. */
  public final void loseToCrash(Packet packet) {
    meter.faultsJudged(true, 0);
    packet.lose(Loss.Cause.CRASH_WHILE_QUEUED, direction.from(), direction.name());
  }

  protected final void drop(Packet packet) {
    meter.queueDropped();
    early.lose(packet, this::reportDrop);
  }

  /** Drops a packet ahead of the clock. Its flow must not hear of that before its time. */
  protected final void dropAt(Packet packet, long time, int rank) {
    meter.queueDropped();
    packet.sendTo(this::reportDrop, simulation, time, rank);
  }

  private void reportDrop(Packet packet) {
    packet.lose(Loss.Cause.QUEUE, direction.from(), direction.name());
  }

  /** Returns a time plus a span, or throws if that overflows. */
  public static long later(long time, long span) {
    long sum = time + span;
    if (sum < 0) {
      throw new ArithmeticException("a packet's arrival overflows the clock's 292 years");
    }
    return sum;
  }
}
