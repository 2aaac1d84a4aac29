package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.layout.Direction;

/**
 * The direction from a shared medium to a node. The medium has already taken all the time that a
 * packet needs.
 */
final class Tap extends Link {
  Tap(Simulation simulation, Direction direction) {
    super(simulation, direction);
  }

  @Override
  void accept(Packet packet) {
    meter.sendingBegan(packet.bytes, 0, simulation.now());
    packet.farEnd = farEnd;
    packet.onward = null;
    simulation.schedule(packet, simulation.now(), Priorities.arrivalOn(direction));
  }
}
