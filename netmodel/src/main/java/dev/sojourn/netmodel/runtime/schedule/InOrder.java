package dev.sojourn.netmodel.runtime.schedule;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.runtime.link.HopScheduler;
import dev.sojourn.netmodel.runtime.link.Link;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.TieOrder;

/** Makes every arrival an event, at its own time. */
public final class InOrder implements HopScheduler {
  private final Simulation simulation;

  public InOrder(Simulation simulation) {
    this.simulation = simulation;
  }

  @Override
  public void schedule(Link link, Packet packet, long start, long arrival) {
    packet.since = start;
    packet.sendTo(link.farEnd, simulation, arrival, TieOrder.arrivalOn(link.index));
  }
}
