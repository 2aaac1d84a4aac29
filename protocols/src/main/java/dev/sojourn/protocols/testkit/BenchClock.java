package dev.sojourn.protocols.testkit;

import dev.sojourn.engine.Simulation;
import dev.sojourn.settings.Time;

/** The time of a bench, which moves only when a test says so. */
final class BenchClock {
  final Simulation simulation = new Simulation(1);

  void advance(Time span) {
    long end = simulation.now() + span.nanos();
    while (simulation.peek().orElse(Long.MAX_VALUE) <= end) {
      simulation.step();
    }
    simulation.runUntil(end);
  }

  void expireNextTimer() {
    if (!simulation.step()) {
      throw new AssertionError("no timer is running");
    }
  }
}
