package dev.sojourn.netmodel.runtime.link;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Event;
import dev.sojourn.engine.Timer;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.netmodel.link.Bandwidth;
import dev.sojourn.netmodel.link.ConstantBandwidth;
import dev.sojourn.netmodel.link.ConstantDelay;
import dev.sojourn.netmodel.runtime.measure.LinkReading;
import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.TieOrder;
import org.jspecify.annotations.Nullable;

/**
 * A link with any queue discipline, which it asks for a packet whenever the transmitter falls free.
 * Its bandwidth and delay may vary.
 */
public final class DisciplinedLink extends Link {
  private static final int OPPORTUNITY_BYTES = Opportunities.BYTES_EACH;
  private static final int MOST_HEADER_BYTES = 100;
  private static final long NEVER = Long.MAX_VALUE;

  private final Timer sendingEnds;
  private final Timer pollAgain;
  private final CheckedQueue queue;
  private final boolean delayVaries;

  /** Whether an empty queue need not be told that the transmitter has fallen free. */
  private final boolean skipsEmptyPolls;

  /** Null if the bandwidth is constant. */
  private final @Nullable VaryingTransmitter varying;

  /** A Mahimahi link does, so a captured frame crosses it without its link headers. */
  private final boolean carriesIpPackets;

  private final Arrival arrival = new Arrival();
  private final Service service = new Service();

  /** When {@link #sendingEnds} is due. Ahead of the clock that timer is only set at the end. */
  private long serveAt = NEVER;

  private long lastArrival;
  private long barelyOversize;

  public DisciplinedLink(Context context, boolean mayCrash) {
    super(context);
    delayVaries = !(direction.delay() instanceof ConstantDelay);
    carriesIpPackets = direction.bandwidth().comesInChances();
    varying =
        direction.bandwidth() instanceof ConstantBandwidth
            ? null
            : new VaryingTransmitter(direction.bandwidth());
    skipsEmptyPolls = varying == null && direction.queue().forgetsWhenEmpty();
    sendingEnds =
        simulation.timer("the link " + direction.name(), TieOrder.SENDING_ENDS, service::happen);
    pollAgain =
        simulation.timer(
            "the queue of " + direction.name(), TieOrder.SENDING_ENDS, this::serveIfFree);
    queue = new CheckedQueue(this, context.environment(), mayCrash, pollAgain, this::drop);
  }

  private void serveIfFree() {
    serve(busyUntil <= simulation.now());
  }

  @Override
  public void receive(Packet packet) {
    catchUpIfAhead();
    traceOffered(packet);
    boolean isIdle = queue.length() == 0 && isFreeAt(simulation.now());
    if (isIdle && varying != null) {
      varying.missOpportunitiesAt(simulation.now());
    }
    if (carriesIpPackets) {
      packet.bytes -= framingOf(packet);
      int excess = packet.bytes - OPPORTUNITY_BYTES;
      barelyOversize += excess > 0 && excess <= MOST_HEADER_BYTES ? 1 : 0;
    }
    queue.offer(packet, isIdle);
    // Under flow control the link may be free while another priority waits.
    serve(isIdle || (pause != null && busyUntil <= simulation.now()));
  }

  /** Takes a packet from its last link at a time to come. */
  public void takeAhead(Packet packet, long time) {
    int before = early.begin(TieOrder.arrivalOn(of(packet).index));
    packet.hop++;
    arrival.packet = packet;
    simulation.runAhead(arrival, time);
    early.end(before);
  }

  private void serveAt(long time) {
    serveAt = time;
    if (!early.isUnderWay()) {
      sendingEnds.startAt(time);
    }
  }

  /** Its two timers do the same, so their order within a nanosecond is no matter. */
  @Override
  public void catchUp(long time) {
    while (serveAt <= time || (queue.holdsBack && pollAgain.isDueBefore(time + 1))) {
      int before = early.begin(TieOrder.SENDING_ENDS);
      if (queue.holdsBack && pollAgain.isDueBefore(serveAt)) {
        pollAgain.runAhead();
      } else {
        simulation.runAhead(service, serveAt);
      }
      early.end(before);
    }
  }

  @Override
  public void resumeUnlessCaughtUpBy(long time) {
    if (serveAt == NEVER || serveAt > time) {
      sendingEnds.cancel();
    } else {
      sendingEnds.startAt(serveAt);
    }
  }

  private static int framingOf(Packet packet) {
    return !packet.isTrimmed && packet.frame instanceof FlowMessage message
        ? message.framingBytes
        : 0;
  }

  private void serve(boolean mayStart) {
    long now = simulation.now();
    Packet packet = mayStart ? next(now) : null;
    while (packet != null) {
      send(packet, now);
      if (busyUntil > now && !skipsEmptyPolls) {
        serveAt(busyUntil);
      }
      packet = busyUntil > now ? null : next(now);
    }
    if (skipsEmptyPolls && queue.length() > 0 && busyUntil > now && serveAt != busyUntil) {
      serveAt(busyUntil);
    }
    queue.report();
  }

  private @Nullable Packet next(long now) {
    long opportunity = varying == null ? now : varying.nextOpportunity(now);
    if (opportunity <= now) {
      return queue.poll();
    }
    if (opportunity != Bandwidth.NEVER && queue.length() > 0) {
      serveAt(opportunity);
    }
    return null;
  }

  private void send(Packet packet, long now) {
    long start = Math.max(now, busyUntil);
    if (varying == null) {
      commit(packet, now);
    } else {
      busyUntil = varying.finish(start, packet.bytes);
    }
    meter.sendingBegan(packet.bytes, now - packet.since, busyUntil);
    packet.bytes += carriesIpPackets ? framingOf(packet) : 0;
    if (busyUntil != Bandwidth.NEVER) {
      long propagation = delayVaries ? direction.delay().nanosAt(busyUntil) : delay;
      // However the delay varies, no packet overtakes another.
      lastArrival = Math.max(lastArrival, later(busyUntil, propagation));
      transmit(packet, start, lastArrival);
    }
  }

  @Override
  public long lastArrival() {
    return lastArrival;
  }

  /**
   * Returns how many packets only their headers kept from fitting one of Mahimahi's opportunities.
   */
  public long barelyOversize() {
    return barelyOversize;
  }

  @Override
  public int queuedPackets() {
    catchUpIfAhead();
    return queue.length();
  }

  @Override
  public long queuedBytes() {
    catchUpIfAhead();
    return queue.queuedBytes();
  }

  @Override
  public void flush() {
    queue.flush();
  }

  @Override
  public void audit() {
    queue.audit();
  }

  @Override
  public void startMeasuring(long since) {
    super.startMeasuring(since);
    barelyOversize = 0;
    if (varying != null) {
      varying.reset(since);
    }
  }

  @Override
  public LinkReading read() {
    long now = simulation.now();
    return varying == null
        ? super.read()
        : meter.read(now, varying.utilization(now), varying.possible(now), pausedRatio());
  }

  @Override
  public double capacity(long from, long until) {
    return varying == null
        ? super.capacity(from, until)
        : direction.bandwidth().bytesBefore(until) - direction.bandwidth().bytesBefore(from);
  }

  private final class Service extends Event {
    @Override
    protected void happen() {
      serveAt = NEVER;
      serveIfFree();
    }

    @Override
    public String toString() {
      return sendingEnds.toString();
    }
  }

  /** An event of one known class, which the JIT compiler calls directly. */
  private final class Arrival extends Event {
    private @Nullable Packet packet;

    @Override
    protected void happen() {
      receive(requireNonNull(packet));
    }

    @Override
    public String toString() {
      return String.valueOf(packet);
    }
  }
}
