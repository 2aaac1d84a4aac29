package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.link.Bandwidth;
import dev.sojourn.netmodel.link.ConstantBandwidth;
import org.jspecify.annotations.Nullable;

/**
 * The general path: whenever the transmitter falls free, it asks a queue what to send. Its
 * bandwidth and delay may vary.
 */
final class DisciplinedLink extends Link {
  private static final int CHANCE_BYTES = Opportunities.BYTES_EACH;
  private static final int HEADERS = 100;

  private final Timer sendingEnds;
  private final QueueSite queue;
  private final boolean varies;
  private final @Nullable VaryingPace pace;

  /** A Mahimahi link does, so a captured frame crosses it without its link headers. */
  private final boolean carriesIpPackets;

  private long lastArrival;

  /** The packets since the warm-up that only their headers kept from fitting one chance. */
  long barelyOversize;

  DisciplinedLink(Simulation simulation, Direction direction, boolean mayBeFlushed, Hoard hoard) {
    super(simulation, direction);
    varies = direction.varies();
    carriesIpPackets = direction.bandwidth().comesInChances();
    pace =
        direction.bandwidth() instanceof ConstantBandwidth
            ? null
            : new VaryingPace(direction.bandwidth());
    sendingEnds =
        simulation.timer(
            "the link " + direction.name(), Priorities.SENDING_ENDS, () -> serve(true));
    queue = new QueueSite(this, hoard, mayBeFlushed, () -> serve(busyUntil <= simulation.now()));
  }

  @Override
  void accept(Packet packet) {
    boolean isIdle = queue.isEmpty() && isFreeAt(simulation.now());
    if (isIdle && pace != null) {
      pace.missChancesAt(simulation.now());
    }
    if (carriesIpPackets) {
      packet.bytes -= framingOf(packet);
      barelyOversize +=
          packet.bytes > CHANCE_BYTES && packet.bytes <= CHANCE_BYTES + HEADERS ? 1 : 0;
    }
    queue.offer(packet, isIdle);
    serve(isIdle);
  }

  private static int framingOf(Packet packet) {
    return packet.frame instanceof FlowMessage message ? message.framingBytes : 0;
  }

  @Override
  void flush() {
    queue.flush();
  }

  @Override
  void audit() {
    queue.audit();
  }

  @Override
  void startMeasuring(long since) {
    super.startMeasuring(since);
    barelyOversize = 0;
    if (pace != null) {
      pace.reset(since);
    }
  }

  @Override
  LinkReading read() {
    return pace == null
        ? super.read()
        : meter.read(
            simulation.now(), pace.utilization(simulation.now()), pace.possible(simulation.now()));
  }

  private void serve(boolean mayStart) {
    long now = simulation.now();
    Packet packet = mayStart ? next(now) : null;
    while (packet != null) {
      long waited = now - packet.since;
      int bytes = packet.bytes;
      if (varies) {
        commitVarying(packet, now);
      } else {
        long start = commit(packet, now);
        putOnWire(packet, start, arrivalOfLast());
      }
      meter.sendingBegan(bytes, waited, busyUntil);
      if (busyUntil > now) {
        sendingEnds.startAt(busyUntil);
      }
      packet = busyUntil > now ? null : next(now);
    }
    queue.report();
  }

  private @Nullable Packet next(long now) {
    long chance = pace == null ? now : pace.nextChance(now);
    if (chance <= now) {
      return queue.poll();
    }
    if (chance != Bandwidth.NEVER && !queue.isEmpty()) {
      sendingEnds.startAt(chance);
    }
    return null;
  }

  private void commitVarying(Packet packet, long now) {
    long start = Math.max(now, busyUntil);
    busyUntil =
        pace != null ? pace.finish(start, packet.bytes) : later(start, sendingNanos(packet, start));
    packet.bytes += carriesIpPackets ? framingOf(packet) : 0;
    if (busyUntil != Bandwidth.NEVER) {
      lastArrival = Math.max(lastArrival, later(busyUntil, direction.delay().nanosAt(busyUntil)));
      putOnWire(packet, start, lastArrival);
    }
  }
}
