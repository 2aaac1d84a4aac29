package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The end of a link direction where something may happen: faults, a processing delay, or a fresh
 * choice of route. Other links have none, and their packets go straight on.
 */
final class FarEnd {
  private final Network network;
  private final Simulation simulation;
  private final Direction direction;
  private final LinkMeter meter;
  private final boolean leadsOntoMedium;
  private final FaultChain faults = new FaultChain();
  private final Distribution<Time> processing;
  private final @Nullable RandomStream processingRandom;
  private final @Nullable Consumer<Sighting> tap;
  private int outages;
  private long repairedAt;

  FarEnd(Network network, Direction direction, LinkMeter meter) {
    this.network = network;
    this.simulation = network.simulation;
    this.direction = direction;
    this.meter = meter;
    this.tap = network.tapOn(direction);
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
    Packet.Hold hold = packet.hold;
    packet.hold = null;
    if (hold == Packet.Hold.PROCESSING) {
      if (network.outages.hasCrashedSince(direction.to(), packet.since)) {
        meter.lostToCrashOnArrival();
        packet.origin.lost(packet, direction.to(), "the crash of ", network.nameOf(direction.to()));
      } else {
        forward(packet);
      }
    } else if (hold == null ? arrivesNow(packet) : outlastedDelay(packet)) {
      arrive(packet);
    }
  }

  private void arrive(Packet packet) {
    if (tap != null) {
      tap.accept(packet.origin.sight(packet));
    }
    if (packet.hop == packet.route.length - 1 && packet.origin.endsAt(direction.to())) {
      packet.origin.arrived(packet);
    } else if (processingRandom != null) {
      // Held packets do not wait for each other, so a varying delay can reorder them.
      packet.hold = Packet.Hold.PROCESSING;
      packet.since = simulation.now();
      simulation.schedule(
          packet,
          Link.later(simulation.now(), Nanos.seconds(processing.draw(processingRandom))),
          Priorities.PROCESSING_ENDS);
    } else {
      forward(packet);
    }
  }

  private void forward(Packet packet) {
    packet.hop++;
    if (leadsOntoMedium) {
      packet.route[packet.hop].accept(packet);
    } else {
      packet.origin.forward(packet, direction.to());
    }
  }

  /** Returns false if the faults lose the packet, or delay it. */
  private boolean arrivesNow(Packet packet) {
    try {
      faults.judge(packet, simulation.now());
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw SimulationException.blaming("a fault on " + direction.name(), thrown, simulation.now());
    }
    boolean wasDown = wasDown(packet);
    boolean isLost =
        wasDown
            || faults.isLost()
            || (faults.wrongBits() > 0 && !packet.origin.isWantedCorrupted());
    meter.faultsJudged(isLost, faults.wrongBits());
    packet.wrongBits += faults.wrongBits();
    if (isLost) {
      packet.origin.lost(
          packet, direction.to(), wasDown ? "outage on " : "fault on ", direction.name());
      return false;
    }
    boolean isLate = faults.arrivesAt() > simulation.now();
    if (isLate) {
      packet.origin.noteDelayed(packet);
      delay(packet, faults.arrivesAt());
    }
    for (int i = 0; i < faults.copies().size(); i++) {
      delay(packet.origin.copy(packet), Link.later(faults.arrivesAt(), faults.copies().get(i)));
    }
    return !isLate;
  }

  private void delay(Packet packet, long until) {
    packet.hold = Packet.Hold.FAULT;
    simulation.schedule(packet, until, Priorities.DELAY_ENDS);
  }

  private boolean outlastedDelay(Packet packet) {
    boolean wasDown = wasDown(packet);
    if (wasDown) {
      meter.faultsJudged(true, 0);
      packet.origin.lost(packet, direction.to(), "outage on ", direction.name());
    }
    return !wasDown;
  }

  private boolean wasDown(Packet packet) {
    return outages > 0 || packet.since < repairedAt;
  }
}
