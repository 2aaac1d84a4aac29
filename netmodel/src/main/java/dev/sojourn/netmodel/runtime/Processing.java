package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;

/**
 * A node's delay in forwarding. Packets do not wait for each other, so a varying delay can reorder
 * them.
 */
final class Processing {
  private final Simulation simulation;
  private final String name;
  private final Distribution<Time> delay;
  private final RandomStream random;
  private long held;

  Processing(Simulation simulation, String node, Distribution<Time> delay) {
    this.simulation = simulation;
    this.name = "the node " + node;
    this.delay = delay;
    this.random = simulation.random("processing\0" + node);
  }

  void hold(Packet packet) {
    held++;
    simulation
        .timer(name, Priorities.PROCESSING_ENDS, () -> release(packet))
        .start(Nanos.seconds(delay.draw(random)));
  }

  private void release(Packet packet) {
    held--;
    packet.route[packet.hop].accept(packet);
  }

  long countPackets() {
    return held;
  }
}
