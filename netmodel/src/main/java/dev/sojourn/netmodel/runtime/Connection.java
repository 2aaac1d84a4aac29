package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.SimulationException;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.netmodel.layout.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A flow in one replication: its protocol's two ends, and their measurements. */
public final class Connection {
  /** A flow's name, the indexes of its two different nodes, and its priority. */
  public record Ends(String flow, int from, int to, int priority) {}

  /** A sender that takes more of a saturating load has no window worth the name. */
  public static final int MOST_MESSAGES_IN_ONE_INSTANT = 5_000_000;

  private final Network network;
  final Ends ends;
  private final Protocol protocol;
  private final FlowMeter meter;
  private final Meters own;
  private final Outbox outbox;
  private final boolean pushesBack;
  private final FlowEnd near;
  private final FlowEnd far;
  private final Outages.Resident crashes = new Crashes();
  private Sender sender;
  private @Nullable LineRate lineRate;
  private boolean hasBegun;
  private boolean isSenderDown;
  private boolean isAlone;
  private long loadRestsUntil;
  private long packetsInWarmup;
  private long lanes;
  private int openLanes;
  private final Hoard.Pile lanePile = new Lanes();
  private Runnable onCrash = () -> {};

  Connection(Network network, Ends ends, Protocol protocol) {
    this(network, ends, protocol, new FlowMeter(null), new Meters(network.simulation), 0);
  }

  private Connection(
      Network network, Ends ends, Protocol protocol, FlowMeter meter, Meters own, long lane) {
    this.network = network;
    this.ends = ends;
    this.protocol = protocol;
    this.meter = meter;
    this.own = own;
    outbox = new Outbox(network.simulation, ends.flow(), network.hoard, meter, mayCrash());
    pushesBack = make(protocol::pushesBack, "pushesBack()");
    sender = make(protocol::sender, "sender()");
    near = new FlowEnd(network, ends, lane, sender, outbox, meter, own);
    far =
        new FlowEnd(network, ends, lane, make(protocol::receiver, "receiver()"), null, meter, own);
    SendJitter jitter = make(protocol::sendJitter, "sendJitter()");
    near.jitter = jitter.isOn() ? new JitterHold(near, jitter) : null;
    near.open(far);
    far.open(near);
    isSenderDown = network.outages.isCrashed(ends.from());
    network.outages.house(ends.from(), crashes);
    network.outages.house(ends.to(), crashes);
  }

  private <T> T make(Supplier<T> maker, String call) {
    try {
      return requireNonNull(maker.get(), call + " gave null");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw SimulationException.blaming(
          "making the protocol of " + ends.flow(), thrown, network.simulation.now());
    }
  }

  /** Opens another connection of the same protocol, whose messages count as this one's. */
  public Transfers openLane(boolean isBackward) {
    Ends way = isBackward ? new Ends(ends.flow(), ends.to(), ends.from(), ends.priority()) : ends;
    FlowMeter lane = new FlowMeter(meter);
    if (++openLanes % (Hoard.BLOCK / Lanes.WEIGHT) == 0) {
      network.hoard.noteLong(lanePile);
    }
    return new Transfers(
        new Connection(network, way, protocol, lane, own, ++lanes),
        lane,
        network.simulation,
        () -> openLanes--);
  }

  /** Starts both ends. */
  public void begin() {
    hasBegun = true;
    for (FlowEnd end : List.of(far, near)) {
      if (!network.outages.isCrashed(end.node)) {
        end.begin();
      }
    }
  }

  /** Makes a message now, for the protocol to take when it is ready. */
  public void send(int bytes, int framingBytes) {
    outbox.add(bytes, framingBytes);
    if (isSenderDown) {
      outbox.dropWaiting();
      if (!pushesBack) {
        // It would have been a packet at once, and a crashed node has no routes.
        meter.foundNoRoute();
      }
    }
    wake();
  }

  /** Makes a message whenever the protocol wants one, until the supplier gives a negative size. */
  public void saturate(IntSupplier sizes) {
    if (pushesBack) {
      outbox.supplyOnDemand(sizes);
    } else {
      lineRate = lineRate != null ? lineRate : new LineRate(near, bytes -> send(bytes, 0));
      lineRate.supply(sizes);
    }
    resume();
  }

  private void resume() {
    if (lineRate != null && !isSenderDown) {
      lineRate.resume();
    } else {
      wake();
    }
  }

  /** Tells the protocol that no more messages will come. */
  public void endLoad() {
    outbox.endLoad();
    wake();
  }

  private void wake() {
    try {
      if (!isSenderDown && hasBegun) {
        sender.wake();
      }
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw near.blame(thrown);
    }
  }

  /** Takes its load's promise to open no lane. */
  public void expectNoLanes() {
    isAlone = true;
  }

  /** Takes its load's promise to do nothing before a time but supply what the sender takes. */
  public void expectOnlyDemandBefore(long time) {
    loadRestsUntil = time;
  }

  /** A copy takes the next number of its packet's sender, which therefore must not be ahead. */
  void layDoorsteps(Lookahead lookahead, int flow, boolean mayDuplicate) {
    if (far.onlyDelivers()) {
      near.doorstep = new Doorstep.OfMeter(near, meter, lookahead);
    } else if (isAlone && !mayDuplicate && make(protocol::mayRunAhead, "mayRunAhead()")) {
      if (lookahead.hasLinkToItself(flow, false)) {
        near.doorstep = new Doorstep.OfEnd(near, far, Long.MAX_VALUE, lookahead);
      }
      if (lookahead.hasLinkToItself(flow, true) && pushesBack && loadRestsUntil > 0) {
        far.doorstep = new Doorstep.OfEnd(far, near, loadRestsUntil, lookahead);
      }
    }
  }

  public FlowReading read() {
    return meter.read();
  }

  /** Returns whether a message has been made that the sender has not taken. */
  public boolean hasUntaken() {
    return outbox.hasWaiting();
  }

  /** Returns whether only a new message could make either end do anything more. */
  public boolean isAtRest() {
    return lanes == 0 && !isSenderDown && near.isAtRest() && far.isAtRest();
  }

  /** Returns the directions that its sender last used, or none under a routing protocol. */
  public List<Integer> lastRoute() {
    return near.lastRoute();
  }

  /** Returns the same as {@link #lastRoute}, but under a routing protocol follows its tables. */
  public List<Direction> lastPath() {
    return Arrays.stream(near.lastPath()).map(link -> link.direction).toList();
  }

  public Meters own() {
    return own;
  }

  public FlowProgress progress() {
    return meter.progress();
  }

  void startMeasuring() {
    meter.reset(network.simulation.now());
    own.reset();
    packetsInWarmup = near.packetsSent;
  }

  /** Returns how many packets its sender has sent since measuring began, without any lanes'. */
  public long packetsFromSender() {
    return near.packetsSent - packetsInWarmup;
  }

  /** Takes what to do when either end crashes, before its messages are dropped. */
  void onCrash(Runnable action) {
    onCrash = action;
  }

  boolean isSenderDown() {
    return isSenderDown;
  }

  /** Returns how many packets it has sent, or -1 while any is on its way. */
  long packetsIfQuiet() {
    return near.hasPacketsOut() || far.hasPacketsOut() ? -1 : near.packetsEnded + far.packetsEnded;
  }

  /** Returns whether neither end will do anything before a time, unless its node crashes. */
  boolean isAsleepUntil(long time) {
    return packetsIfQuiet() >= 0 && !near.hasTimerBefore(time) && !far.hasTimerBefore(time);
  }

  void onQuiet(Runnable action) {
    near.onQuiet = action;
    far.onQuiet = action;
  }

  boolean mayCrash() {
    return network.outages.mayCrash(ends.from()) || network.outages.mayCrash(ends.to());
  }

  /** Stops both ends for good, so that nothing refers to them any more. */
  void dismantle() {
    near.share(Packet.NO_ROUTE);
    for (FlowEnd end : List.of(near, far)) {
      end.halt();
      network.outages.evict(end.node, crashes);
    }
  }

  private final class Lanes implements Hoard.Pile {
    /** A connection takes the memory of about so many packets. */
    private static final int WEIGHT = 20;

    @Override
    public String title() {
      return "the number of open connections of " + ends.flow();
    }

    @Override
    public int length() {
      return openLanes;
    }

    @Override
    public int weight() {
      return WEIGHT;
    }
  }

  private final class Crashes implements Outages.Resident {
    @Override
    public void crash(int node) {
      onCrash.run();
      (node == near.node ? near : far).halt();
      if (node == near.node) {
        isSenderDown = true;
        Optional.ofNullable(lineRate).ifPresent(LineRate::pause);
        outbox.dropWaiting();
        outbox.dropTaken();
      }
    }

    @Override
    public void restart(int node) {
      boolean reconnects = !protocol.recoversFromCrashes();
      isSenderDown = network.outages.isCrashed(near.node);
      if (reconnects) {
        outbox.dropTaken();
        near.disownPackets();
        far.disownPackets();
      }
      if (node == far.node || (reconnects && !network.outages.isCrashed(far.node))) {
        far.replace(make(protocol::receiver, "receiver()"), hasBegun);
      }
      if (node == near.node || (reconnects && !isSenderDown)) {
        sender = make(protocol::sender, "sender()");
        near.replace(sender, hasBegun);
        resume();
      }
    }
  }
}
