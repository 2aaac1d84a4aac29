package labs;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.queueing.Customers;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.queueing.StationMeter;
import dev.sojourn.settings.Time;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Time moves in slots of one packet, and every round trip is rounded to whole slots. */
public record VegasSlots(List<Time> rtts) implements Model {
  private static final long SLOT = VegasWindow.PACKET_NANOS;

  private record Ack(long dueAt, long sentAt) {}

  private record Flow(Customers packets, long rtt, VegasWindow window, Deque<Ack> acks) {}

  private record Packet(Flow flow, long sentAt) {}

  @Override
  public void build(ModelContext context) {
    List<Flow> flows = rtts.stream().map(rtt -> flow(rtt, context)).toList();
    new Slots(context.simulation(), context.station("buffer", 1), flows).timer.start(0);
  }

  private static Flow flow(Time rtt, ModelContext context) {
    long rounded = SLOT * Math.max(1, Math.round((double) rtt.nanos() / SLOT));
    return new Flow(
        context.customers(rtt.toString()), rounded, new VegasWindow(rounded), new ArrayDeque<>());
  }

  private static final class Slots {
    final Timer timer;
    private final Simulation simulation;
    private final StationMeter buffer;
    private final List<Flow> flows;
    private final Deque<Packet> queue = new ArrayDeque<>();
    private @Nullable Packet sending;

    Slots(Simulation simulation, StationMeter buffer, List<Flow> flows) {
      this.simulation = simulation;
      this.buffer = buffer;
      this.flows = flows;
      timer = simulation.timer("a slot", this::step);
    }

    private void step() {
      long now = simulation.now();
      if (sending != null) {
        buffer.end(sending.sentAt());
        sending.flow().packets().depart(sending.sentAt());
        sending.flow().acks().add(new Ack(now + sending.flow().rtt() - SLOT, sending.sentAt()));
      }
      for (Flow flow : flows) {
        if (!flow.acks().isEmpty() && flow.acks().element().dueAt() == now) {
          flow.window().acknowledge(now - flow.acks().remove().sentAt());
        }
        while (flow.window().takeTurn()) {
          buffer.arrive();
          queue.add(new Packet(flow, flow.packets().arrive()));
        }
      }
      sending = queue.poll();
      if (sending != null) {
        buffer.begin(sending.sentAt());
      }
      timer.start(SLOT);
    }
  }
}
