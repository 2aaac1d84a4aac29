package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;

/** One event passes through a load, a protocol and a queue. This names the one that threw. */
final class Blame {
  private Blame() {}

  static SimulationException on(Object culprit, RuntimeException thrown, Simulation simulation) {
    if (thrown instanceof SimulationException placed) {
      return placed;
    }
    String cause = thrown.getMessage() != null ? thrown.getMessage() : thrown.toString();
    return new SimulationException(simulation.now(), culprit + " failed: " + cause, thrown);
  }
}
