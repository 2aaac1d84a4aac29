package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * The end of a link direction that has faults, or that leads into a node with a processing delay.
 */
final class FarEnd {
  private final Simulation simulation;
  private final FaultChain faults;
  private final Distribution<Time> processing;
  private final @Nullable RandomStream processingRandom;

  FarEnd(Simulation simulation, LinkMeter meter, String node, Distribution<Time> processing) {
    this.simulation = simulation;
    this.faults = new FaultChain(meter);
    this.processing = processing;
    this.processingRandom =
        processing.expectation() > 0 ? simulation.random("processing\0" + node) : null;
  }

  void addFault(Channel channel) {
    faults.add(channel);
  }

  /**
   * Returns false if the packet is lost, or held to arrive again later. Held packets do not wait
   * for each other, so a varying delay can reorder them.
   */
  boolean letsPass(Packet packet) {
    if (faults.loses(packet)) {
      packet.origin.lost(packet);
      return false;
    }
    if (processingRandom == null || packet.isOnLastHop()) {
      return true;
    }
    packet.farEnd = null;
    long release = Link.later(simulation.now(), Nanos.seconds(processing.draw(processingRandom)));
    simulation.schedule(packet, release, Priorities.PROCESSING_ENDS);
    return false;
  }
}
