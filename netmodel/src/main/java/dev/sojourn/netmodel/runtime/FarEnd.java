package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * The end of a link direction where something may happen: faults, a processing delay, or a fresh
 * choice of route. Other links have none, and their packets go straight on.
 */
final class FarEnd {
  private final Simulation simulation;
  private final Direction direction;
  private final LinkMeter meter;
  private final boolean leadsOntoMedium;
  private final FaultChain faults = new FaultChain();
  private final Distribution<Time> processing;
  private final @Nullable RandomStream processingRandom;
  private int outages;
  private long repairedAt;

  FarEnd(Network network, Direction direction, LinkMeter meter) {
    this.simulation = network.simulation;
    this.direction = direction;
    this.meter = meter;
    this.leadsOntoMedium = network.layout.isMedium(direction.to());
    this.processing = network.layout.processing().get(direction.to());
    this.processingRandom =
        processing.expectation() > 0
            ? simulation.random("processing\0" + network.nameOf(direction.to()))
            : null;
  }

  void addFault(Channel channel) {
    faults.add(channel);
  }

  /** Outages may overlap. Returns whether the link is now down. */
  boolean changeOutages(int change) {
    outages += change;
    repairedAt = simulation.now();
    return outages > 0;
  }

  void receive(Packet packet) {
    if (packet.isHeld) {
      packet.isHeld = false;
    } else if (!survives(packet)) {
      return;
    } else if (packet.hop == packet.route.length - 1 && packet.origin.endsAt(direction.to())) {
      packet.origin.arrived(packet);
      return;
    } else if (processingRandom != null) {
      // Held packets do not wait for each other, so a varying delay can reorder them.
      packet.isHeld = true;
      simulation.schedule(
          packet,
          Link.later(simulation.now(), Nanos.seconds(processing.draw(processingRandom))),
          Priorities.PROCESSING_ENDS);
      return;
    }
    packet.hop++;
    if (leadsOntoMedium) {
      packet.route[packet.hop].accept(packet);
    } else {
      packet.origin.forward(packet, direction.to());
    }
  }

  private boolean survives(Packet packet) {
    try {
      faults.judge(packet.bytes);
    } catch (RuntimeException thrown) {
      throw SimulationException.blaming("a fault on " + direction.name(), thrown, simulation.now());
    }
    boolean wasDown = outages > 0 || packet.since < repairedAt;
    boolean isLost =
        wasDown
            || faults.isLost()
            || (faults.wrongBits() > 0 && !packet.origin.isWantedCorrupted());
    meter.faultsJudged(isLost, faults.wrongBits());
    packet.wrongBits += faults.wrongBits();
    if (isLost) {
      packet.origin.lost(
          packet, direction.to(), wasDown ? "outage on " : "fault on ", direction.name());
    }
    return !isLost;
  }
}
