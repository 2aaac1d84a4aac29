package dev.sojourn.netmodel.runtime.schedule;

import dev.sojourn.netmodel.runtime.agent.TimerSet;
import dev.sojourn.netmodel.runtime.host.FlowEnd;
import dev.sojourn.netmodel.runtime.link.Link;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.PacketSink;
import java.util.function.LongSupplier;

/** The packets on their way to one end of a flow, which all come over the same last link. */
abstract sealed class EarlyDelivery extends ArrivalBatch {
  private EarlyDelivery(Lookahead lookahead, FlowEnd to, long batchesAfter) {
    super(lookahead, to, UNLIMITED, true, batchesAfter);
  }

  /** For a receiver that does nothing with a packet but deliver it. */
  static final class ToMeter extends EarlyDelivery {
    private final FlowEnd sender;

    ToMeter(Lookahead lookahead, FlowEnd sender, FlowEnd receiver, long batchesAfter) {
      super(lookahead, receiver, batchesAfter);
      this.sender = sender;
    }

    @Override
    boolean take(Packet packet, Link from, long arrival) {
      // The fate of a message that several packets carry depends on the order of their ends.
      if (packet.carried == null) {
        sender.deliverAhead(packet, arrival);
      } else if (arrival == lookahead.simulation.now()) {
        sender.arrived(packet);
      } else {
        return false;
      }
      from.countCrossed();
      return true;
    }
  }

  /**
   * For an end that only these packets, its own timers and its load can move. It has its first link
   * to itself, so what it sends early overtakes nothing.
   */
  static final class ToProtocol extends EarlyDelivery {
    private final TimerSet timers;
    private final LongSupplier loadActsAt;
    private final PacketSink arrived;

    ToProtocol(
        Lookahead lookahead, FlowEnd from, FlowEnd to, LongSupplier loadActsAt, long batchesAfter) {
      super(lookahead, to, batchesAfter);
      this.timers = to.timers();
      this.loadActsAt = loadActsAt;
      this.arrived = from::arrived;
    }

    @Override
    boolean take(Packet packet, Link from, long arrival) {
      if (lookahead.isEndAhead) {
        return false;
      }
      lookahead.isEndAhead = true;
      boolean isNext = runTimersBefore(arrival);
      if (isNext) {
        from.countCrossed();
        packet.sink = arrived;
        lookahead.simulation.runAhead(packet, arrival);
      }
      lookahead.isEndAhead = false;
      return isNext;
    }

    /** Returns false if something that it cannot run comes before that time. */
    private boolean runTimersBefore(long time) {
      while (loadActsAt.getAsLong() >= time) {
        if (!timers.hasDueBefore(time)) {
          return true;
        }
        if (!timers.runFirstAhead()) {
          break;
        }
      }
      return false;
    }
  }
}
