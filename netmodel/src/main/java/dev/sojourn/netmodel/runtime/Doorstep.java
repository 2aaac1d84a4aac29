package dev.sojourn.netmodel.runtime;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Delivers a flow's packets as soon as their last link has sent them off, for a receiver that does
 * nothing else with them. As with {@link Lookahead}, nobody who reads the meters can tell.
 */
final class Doorstep {
  private final FlowEnd sender;
  private final FlowMeter meter;
  private final Lookahead lookahead;

  /** These must not overtake one that has to arrive in its own time. */
  private final Deque<Packet> held = new ArrayDeque<>(0);

  private boolean isAwaitingOne;

  Doorstep(FlowEnd sender, FlowMeter meter, Lookahead lookahead) {
    this.sender = sender;
    this.meter = meter;
    this.lookahead = lookahead;
  }

  void expect(Packet packet, long arrival) {
    if (isAwaitingOne) {
      packet.since = arrival;
      held.add(packet);
    } else if (arrival < lookahead.end && sender.witness == null) {
      sender.network.packetEnded(packet, true, arrival);
      meter.delivered((FlowMessage) packet.frame, arrival);
      sender.network.spares.put(packet);
    } else {
      isAwaitingOne = true;
      sender.simulation.schedule(packet, arrival, packet.route[packet.hop].arrivalPriority);
    }
  }

  /** Goes on after a packet has arrived in its own time. */
  void takeHeld() {
    isAwaitingOne = false;
    while (!isAwaitingOne && !held.isEmpty()) {
      Packet packet = held.remove();
      expect(packet, packet.since);
    }
  }
}
