package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Pacer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.layout.Direction;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link: the transmitter, the packets committed to it, and the far end. They
 * arrive in order, so only the first has an event. Subclasses decide which packet is sent when.
 */
abstract sealed class Link permits FifoLink, DisciplinedLink {
  final Simulation simulation;
  final LinkMeter meter;
  private final Pacer transmitter;
  private final long delay;
  private final Timer arrival;
  private final @Nullable Processing processingAtFarEnd;
  private @Nullable FaultChain faults;
  private @Nullable Packet first;
  private @Nullable Packet last;

  /** When the last packet committed so far has been sent. */
  long busyUntil;

  Link(Simulation simulation, Direction direction, @Nullable Processing processingAtFarEnd) {
    this.simulation = simulation;
    this.meter = new LinkMeter(direction.bandwidth());
    this.transmitter = Pacer.ofBytes(direction.bandwidth().bitsPerSecond());
    this.delay = direction.delay().nanos();
    this.arrival =
        simulation.timer(
            "the link " + direction.name(), Priorities.arrivalOn(direction), this::arrive);
    this.processingAtFarEnd = processingAtFarEnd;
  }

  /** Takes a packet from the near end. */
  abstract void accept(Packet packet);

  /** Brings the meter up to date with all that happened before now. */
  abstract void settle();

  /** Counts the packets in the link by looking at them. */
  long countPackets() {
    long count = 0;
    for (Packet packet = first; packet != null; packet = packet.next) {
      count++;
    }
    return count;
  }

  final void addFault(Channel channel) {
    if (faults == null) {
      faults = new FaultChain(meter);
    }
    faults.add(channel);
  }

  /** Sends a packet from a time no earlier than {@link #busyUntil}. */
  final void commit(Packet packet, long start) {
    if (start > busyUntil) {
      transmitter.restart();
    }
    busyUntil = start + transmitter.advance(packet.bytes);
    packet.time = busyUntil + delay;
    if ((busyUntil | packet.time) < 0) {
      throw new ArithmeticException("a packet's arrival overflows the clock's 292 years");
    }
    if (last == null) {
      first = packet;
      arrival.startAt(packet.time);
    } else {
      last.next = packet;
    }
    last = packet;
  }

  final void dropFromQueue(Packet packet) {
    meter.queueDropped();
    packet.origin.lost(packet);
  }

  private void arrive() {
    Packet packet = requireNonNull(first);
    first = packet.next;
    if (first == null) {
      last = null;
    } else {
      packet.next = null;
      arrival.startAt(first.time);
    }
    if (faults != null && faults.loses(packet)) {
      packet.origin.lost(packet);
    } else if (++packet.hop == packet.route.length) {
      packet.origin.arrived(packet);
    } else if (processingAtFarEnd == null) {
      packet.route[packet.hop].accept(packet);
    } else {
      processingAtFarEnd.hold(packet);
    }
  }
}
