package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Pacer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.layout.Direction;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link: its transmitter and its wire. Subclasses decide which packet is sent
 * when.
 */
abstract sealed class Link permits FifoLink, DisciplinedLink {
  final Simulation simulation;
  final LinkMeter meter;
  private final Pacer transmitter;
  private final long delay;
  private final int arrivalPriority;

  /** Null on most links, whose packets go straight on. */
  @Nullable FarEnd farEnd;

  /** When the last packet committed so far has been sent. */
  long busyUntil;

  Link(Simulation simulation, Direction direction) {
    this.simulation = simulation;
    this.meter = new LinkMeter(direction.bandwidth());
    this.transmitter = Pacer.ofBytes(direction.bandwidth().bitsPerSecond());
    this.delay = direction.delay().nanos();
    this.arrivalPriority = Priorities.arrivalOn(direction);
  }

  /** Takes a packet from the near end. */
  abstract void accept(Packet packet);

  /** Brings the meter up to date with all that happened before now. */
  abstract void settle();

  /** Sends a packet from a time no earlier than {@link #busyUntil}. */
  final void commit(Packet packet, long start) {
    if (start > busyUntil) {
      transmitter.restart();
    }
    busyUntil = later(start, transmitter.advance(packet.bytes));
    packet.farEnd = farEnd;
    simulation.schedule(packet, later(busyUntil, delay), arrivalPriority);
  }

  final void dropFromQueue(Packet packet) {
    meter.queueDropped();
    packet.origin.lost(packet);
  }

  static long later(long time, long span) {
    long sum = time + span;
    if (sum < 0) {
      throw new ArithmeticException("a packet's arrival overflows the clock's 292 years");
    }
    return sum;
  }
}
