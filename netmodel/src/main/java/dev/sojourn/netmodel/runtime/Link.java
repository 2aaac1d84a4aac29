package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.Pacer;
import dev.sojourn.netmodel.layout.Direction;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link: its transmitter and its wire. Subclasses decide which packet is sent
 * when.
 */
abstract sealed class Link permits FifoLink, DisciplinedLink, Station, Tap {
  final Simulation simulation;
  final Direction direction;
  final LinkMeter meter;
  final Pacer transmitter;
  private final long delay;
  final int arrivalPriority;

  /** Null on most links, whose packets go straight on. */
  @Nullable FarEnd farEnd;

  /** It is told beforehand of the packets that arrive after this time. */
  long expectsAfter = Long.MAX_VALUE;

  /** How many flows' senders have it on their path, where that is counted. */
  int senders;

  /** When the last packet committed so far has been sent. */
  long busyUntil;

  Link(Simulation simulation, Direction direction) {
    this.simulation = simulation;
    this.direction = direction;
    this.meter = new LinkMeter(direction.bandwidth().mean());
    this.transmitter = Pacer.ofBytes(direction.bitsPerSecond());
    this.delay = direction.delay().mean().nanos();
    this.arrivalPriority = Priorities.arrivalOn(direction);
  }

  /** Takes a packet from the near end. */
  abstract void accept(Packet packet);

  /** Brings the meter up to date with all that happened before now. */
  void settle() {}

  void startMeasuring(long since) {
    meter.reset(since);
  }

  LinkReading read() {
    return meter.read(simulation.now());
  }

  /** Loses all that waits, as the near end crashes. */
  void flush() {}

  /** Checks, once the run is over and has been read, that a discipline's queue has lost nothing. */
  void audit() {}

  /**
   * Returns whether a packet that finds none waiting goes straight out. Times are rounded at each
   * hop, so one that really arrives just as the link falls free can seem a nanosecond early. Making
   * it wait would invent losses on a link with no room.
   */
  final boolean isFreeAt(long time) {
    return busyUntil - time <= 1;
  }

  /** Takes the transmitter for a packet as soon as it is free, and returns when that is. */
  final long commit(Packet packet, long now) {
    long start = Math.max(now, busyUntil);
    busyUntil = later(start, sendingNanos(packet, start));
    return start;
  }

  final long sendingNanos(Packet packet, long start) {
    if (start > busyUntil) {
      transmitter.restart();
    }
    return transmitter.advance(packet.bytes);
  }

  /** Returns when the packet last committed reaches the far end. */
  final long arrivalOfLast() {
    return later(busyUntil, delay);
  }

  /** The packet may have arrived, and be in use as another, by the time that this returns. */
  final void putOnWire(Packet packet, long start, long arrival) {
    FifoLink next = sendOff(packet, start, arrival);
    if (next != null) {
      next.accept(packet, arrival);
    }
  }

  /** Returns the next link if that must take the packet now, ahead of its arrival. */
  final @Nullable FifoLink sendOff(Packet packet, long start, long arrival) {
    Link[] route = packet.route;
    int next = packet.hop + 1;
    if (farEnd != null) {
      packet.since = start;
      packet.farEnd = farEnd;
      packet.onward = null;
    } else if (next < route.length) {
      Link onward = route[next];
      if (arrival > onward.expectsAfter) {
        packet.hop = next;
        FifoLink fifo = (FifoLink) onward;
        return fifo.keepsUntil(packet, arrival) ? null : fifo;
      }
      packet.onward = onward;
    } else {
      packet.farEnd = null;
      packet.onward = null;
      if (packet.origin.doorstep != null) {
        packet.origin.doorstep.expect(packet, arrival);
        return null;
      }
    }
    simulation.schedule(packet, arrival, arrivalPriority);
    return null;
  }

  final void dropFromQueue(Packet packet) {
    meter.queueDropped();
    tellDropped(packet);
  }

  final void tellDropped(Packet packet) {
    packet.origin.lost(packet, direction.from(), "the queue of ", direction.name());
  }

  final void loseToCrash(Packet packet) {
    meter.faultsJudged(true, 0);
    packet.origin.lost(packet, direction.from(), "a crash, while waiting for ", direction.name());
  }

  static long later(long time, long span) {
    long sum = time + span;
    if (sum < 0) {
      throw new ArithmeticException("a packet's arrival overflows the clock's 292 years");
    }
    return sum;
  }
}
