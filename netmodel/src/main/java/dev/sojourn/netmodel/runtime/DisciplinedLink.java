package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.layout.Direction;

/** The general path: whenever the transmitter falls free, it asks a queue what to send. */
final class DisciplinedLink extends Link {
  private final Timer sendingEnds;
  private final QueueSite queue;

  DisciplinedLink(Simulation simulation, Direction direction) {
    super(simulation, direction);
    sendingEnds =
        simulation.timer(
            "the link " + direction.name(), Priorities.SENDING_ENDS, () -> serve(true));
    queue = new QueueSite(this, () -> serve(busyUntil <= simulation.now()));
  }

  @Override
  void accept(Packet packet) {
    boolean isIdle = queue.isEmpty() && isFreeAt(simulation.now());
    queue.offer(packet, isIdle);
    serve(isIdle);
  }

  @Override
  void audit() {
    queue.audit();
  }

  private void serve(boolean mayStart) {
    long now = simulation.now();
    Packet packet = mayStart ? queue.poll() : null;
    while (packet != null) {
      long waited = now - packet.since;
      commit(packet, now);
      meter.sendingBegan(packet.bytes, waited, busyUntil);
      if (busyUntil > now) {
        sendingEnds.startAt(busyUntil);
      }
      packet = busyUntil > now ? null : queue.poll();
    }
    queue.report();
  }
}
