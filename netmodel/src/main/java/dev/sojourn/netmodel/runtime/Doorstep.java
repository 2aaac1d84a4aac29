package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Hands over the packets of one end of a flow as soon as their last link has sent them off, if
 * nothing can come between. As with {@link Lookahead}, nobody who reads the meters can tell.
 */
abstract sealed class Doorstep {
  final FlowEnd sender;
  final Lookahead lookahead;

  /** These must not overtake one that has to arrive in its own time. */
  private final Deque<Packet> held = new ArrayDeque<>(0);

  private @Nullable Packet awaited;

  /** What {@link #opensUntil} last gave, or 0 while a packet is awaited. */
  private long openUntil;

  private Doorstep(FlowEnd sender, Lookahead lookahead) {
    this.sender = sender;
    this.lookahead = lookahead;
  }

  /** Returns the time from which no packet may be early. It must never move back. */
  abstract long opensUntil();

  /** Returns false, having done nothing, if the packet must arrive in its own time. */
  abstract boolean takesEarly(Packet packet, long arrival);

  final void expect(Packet packet, long arrival) {
    if (arrival >= openUntil || arrival >= lookahead.end || !takesEarly(packet, arrival)) {
      await(packet, arrival);
    }
  }

  private void await(Packet packet, long arrival) {
    if (awaited != null) {
      packet.since = arrival;
      held.add(packet);
    } else {
      awaited = packet;
      openUntil = 0;
      sender.simulation.schedule(packet, arrival, packet.route[packet.hop].arrivalPriority);
    }
  }

  /** Is told of each packet that the other end has handled. */
  final void handled(Packet packet) {
    if (packet == awaited) {
      takeHeld();
    }
  }

  private void takeHeld() {
    awaited = null;
    openUntil = opensUntil();
    while (awaited == null && !held.isEmpty()) {
      Packet packet = held.remove();
      expect(packet, packet.since);
    }
  }

  /** For a receiver that does nothing with a packet but deliver it. */
  static final class OfMeter extends Doorstep {
    private final FlowMeter meter;

    OfMeter(FlowEnd sender, FlowMeter meter, Lookahead lookahead) {
      super(sender, lookahead);
      this.meter = meter;
    }

    @Override
    long opensUntil() {
      return sender.witness == null ? Long.MAX_VALUE : 0;
    }

    @Override
    boolean takesEarly(Packet packet, long arrival) {
      if (packet.carried != null) {
        return false;
      }
      sender.network.packetEnded(packet, true, arrival);
      meter.delivered((FlowMessage) packet.frame, arrival);
      sender.network.spares.put(packet);
      return true;
    }
  }

  /**
   * For an end that is moved only by these packets and its own timers, and that has its first link
   * to itself, so that what it sends early overtakes nothing.
   */
  static final class OfEnd extends Doorstep {
    private final FlowEnd receiver;
    private final long undisturbedUntil;

    OfEnd(FlowEnd sender, FlowEnd receiver, long undisturbedUntil, Lookahead lookahead) {
      super(sender, lookahead);
      this.receiver = receiver;
      this.undisturbedUntil = undisturbedUntil;
    }

    @Override
    long opensUntil() {
      return sender.witness == null && receiver.witness == null ? undisturbedUntil : 0;
    }

    /** An answer to an end that is ahead must wait, as its addressee may be in mid-step. */
    @Override
    boolean takesEarly(Packet packet, long arrival) {
      Simulation simulation = sender.simulation;
      if (lookahead.isEndAhead || arrival <= simulation.now() || receiver.hasTimerBefore(arrival)) {
        return false;
      }
      lookahead.isEndAhead = true;
      simulation.runAhead(packet, arrival);
      lookahead.isEndAhead = false;
      return true;
    }
  }
}
