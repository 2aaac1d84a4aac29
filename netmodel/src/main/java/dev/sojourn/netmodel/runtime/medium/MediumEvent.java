package dev.sojourn.netmodel.runtime.medium;

import dev.sojourn.engine.Event;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.runtime.packet.TieOrder;

/** An action that a medium or a station runs once. It costs less than a timer. */
final class MediumEvent extends Event {
  private final String medium;
  private final Runnable action;

  private MediumEvent(String medium, Runnable action) {
    this.medium = medium;
    this.action = action;
  }

  static void schedule(Simulation simulation, String medium, long time, Runnable action) {
    simulation.schedule(new MediumEvent(medium, action), time, TieOrder.MEDIUM);
  }

  @Override
  protected void happen() {
    action.run();
  }

  @Override
  public String toString() {
    return "the medium " + medium;
  }
}
