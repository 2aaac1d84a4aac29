package dev.sojourn.experiment.simulate;

import com.google.common.collect.Iterables;
import dev.sojourn.experiment.measure.MetricRow;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.faults.Jitter;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.queue.Codel;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.netmodel.queue.Red;
import dev.sojourn.netmodel.queue.Room;
import dev.sojourn.netmodel.queue.StrictPriority;
import dev.sojourn.netmodel.queue.TokenBucket;
import dev.sojourn.protocols.mptcp.Mptcp;
import dev.sojourn.protocols.quic.Quic;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.stats.Constant;
import dev.sojourn.stats.Distribution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Detects phase effects at a full queue. A packet gets in only if it arrives just after another has
 * left, so with exact timing the same flow can win every time.
 */
final class PhaseEffects {
  /**
   * With a tenth of Poisson traffic beside them, two TCP flows share fairly; with 3% they do not.
   */
  private static final double LEAST_PERIODIC_SHARE = 0.92;

  /** Random losses hide the effect once they far outnumber the queue's. */
  private static final double MOST_RANDOM_LOSSES_PER_DROP = 3;

  /** The standard deviation, in packet times, of a delay that breaks the effect. */
  private static final double LEAST_NOISE = 0.14;

  private static final double FULL = 0.95;
  private static final double DEVIATION_OF_UNIFORM = 1 / Math.sqrt(12);

  /** A flow that is timed by its ACKs, or else by a fixed rate. */
  private record Periodic(
      Plan.PlacedFlow placed, boolean isAckClocked, List<Direction> path, long packets) {}

  private final Plan plan;
  private final List<MetricRow> links;
  private final double seconds;

  /** By direction, the standard deviation in seconds of what faults add to its delay. */
  private final Map<Integer, Double> jitters = new HashMap<>();

  PhaseEffects(Plan plan, List<MetricRow> links, double seconds) {
    this.plan = plan;
    this.links = links;
    this.seconds = seconds;
    for (Plan.PlacedFault placed : plan.faults()) {
      if (placed.fault().fault() instanceof Jitter jitter) {
        placed
            .directions()
            .forEach(each -> jitters.merge(each, deviation(jitter.delay()), Math::max));
      }
    }
  }

  Optional<Warning> warning(List<RunningFlow> flows) {
    Map<Integer, List<Periodic>> byLink = new TreeMap<>();
    for (int i = 0; i < flows.size(); i++) {
      periodic(plan.flows().get(i), flows.get(i))
          .ifPresent(
              flow ->
                  flow.path().stream()
                      .filter(this::overflowed)
                      .forEach(
                          link ->
                              byLink
                                  .computeIfAbsent(link.index(), unused -> new ArrayList<>())
                                  .add(flow)));
    }
    return byLink.entrySet().stream()
        .flatMap(
            each -> at(plan.layout().directions().get(each.getKey()), each.getValue()).stream())
        .findFirst();
  }

  private static Optional<Periodic> periodic(Plan.PlacedFlow placed, RunningFlow running) {
    Flow flow = placed.flow();
    Load load = flow.load().kind();
    Distribution<?> size =
        load instanceof SaturateLoad bulk
            ? bulk.size()
            : load instanceof CbrLoad cbr ? cbr.size() : null;
    boolean isAckClocked =
        flow.protocol().pushesBack() && (size != null || running.isHoldingUpLoad());
    return isAckClocked || size instanceof Constant<?>
        ? Optional.of(
            new Periodic(
                placed,
                isAckClocked,
                running.connection.lastPath(),
                running.connection.packetsFromSender()))
        : Optional.empty();
  }

  private boolean overflowed(Direction link) {
    return value(link, Metric.QUEUE_DROPS) > 0
        && dropsAtTheTail(link)
        && !link.varies()
        && !plan.layout().isMedium(link.to());
  }

  /** RED and CoDel do too, if their queue is often near its limit. */
  private boolean dropsAtTheTail(Direction link) {
    QueueDiscipline queue = link.queue();
    Room room =
        queue instanceof Red red ? red.room() : queue instanceof Codel codel ? codel.room() : null;
    if (room == null) {
      return queue instanceof DropTail
          || queue instanceof TokenBucket
          || queue instanceof StrictPriority;
    }
    double peak = value(link, Metric.QUEUE_MAX);
    double packetBytes = packetSeconds(link) * link.bitsPerSecond() / 8;
    return !room.holds((long) peak + 1, (long) ((peak + 1) * packetBytes))
        && value(link, Metric.QUEUE_LENGTH) > peak / 2;
  }

  private double packetSeconds(Direction link) {
    return seconds
        * value(link, Metric.UTILIZATION)
        / value(link, Metric.PACKETS)
        * link.bitsPerSecond()
        / link.sustainedBitsPerSecond();
  }

  /** A link that is never idle sends at exact intervals, however randomly its packets came. */
  private boolean comesOverAFullLink(Periodic flow, Direction link) {
    int hop = flow.path().indexOf(link);
    return hop > 0 && value(flow.path().get(hop - 1), Metric.UTILIZATION) > FULL;
  }

  private Optional<Warning> at(Direction link, List<Periodic> flows) {
    long ranks = flows.stream().map(flow -> flow.placed().flow().priority()).distinct().count();
    if (flows.size() < 2 || (link.queue().usesPriority() && ranks == flows.size())) {
      return Optional.empty();
    }
    double offered = value(link, Metric.PACKETS) + value(link, Metric.QUEUE_DROPS);
    boolean isMostlyPeriodic =
        (double) flows.stream().mapToLong(Periodic::packets).sum()
            >= LEAST_PERIODIC_SHARE * offered;
    List<Periodic> exact =
        flows.stream()
            .filter(flow -> isMostlyPeriodic || comesOverAFullLink(flow, link))
            .filter(flow -> keepsItsPhase(flow, link))
            .toList();
    String remedy;
    if (exact.stream().anyMatch(Periodic::isAckClocked)) {
      String fix =
          exact.stream()
              .map(flow -> flow.placed().flow().protocol())
              .filter(each -> each instanceof Tcp || each instanceof Quic || each instanceof Mptcp)
              .findFirst()
              .map(each -> "give " + KindNames.of(each) + " 'send_jitter: auto', or ")
              .orElse("");
      remedy =
          "random starts do not help; "
              + fix
              + "put a jitter fault of about one packet's time on the links before it";
    } else if (flows.stream().noneMatch(Periodic::isAckClocked)
        && exact.stream()
                .filter(flow -> flow.placed().flow().start() instanceof Constant<?>)
                .count()
            > 1) {
      remedy = "give the flows a random start, or put a jitter fault on the links before it";
    } else {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "phase-effect",
            NameList.of("flow", flows.stream().map(flow -> flow.placed().name()).toList())
                + " meet at the full queue of "
                + link.name()
                + " with too little randomness in their timing, so tiny changes of delay can decide"
                + " which loses packets; "
                + remedy));
  }

  private boolean keepsItsPhase(Periodic flow, Direction link) {
    double randomLosses = 0;
    double drops = 0;
    for (Direction each : flow.path()) {
      randomLosses += value(each, Metric.FAULT_DROPS);
      drops += value(each, Metric.QUEUE_DROPS);
    }
    double packetTime = packetSeconds(link);
    SendJitter hold = flow.placed().flow().protocol().sendJitter();
    boolean isHeld =
        hold.most() == null
            || hold.most().value() * DEVIATION_OF_UNIFORM >= LEAST_NOISE * packetTime;
    return !isHeld
        && !(flow.isAckClocked() && randomLosses > MOST_RANDOM_LOSSES_PER_DROP * drops)
        && !arrivesWithNoise(flow, link, LEAST_NOISE * packetTime);
  }

  /**
   * Returns whether a flow's packets reach a link with random timing. It looks upstream as far as a
   * link that is slow enough to space them evenly again.
   */
  private boolean arrivesWithNoise(Periodic flow, Direction link, double leastSeconds) {
    List<Direction> path = flow.path();
    int place = Iterables.indexOf(path, each -> each.index() == link.index());
    for (int hop = place - 1; hop >= 0; hop--) {
      if (isNoisy(path.get(hop), leastSeconds)) {
        return true;
      } else if (path.get(hop).bitsPerSecond() <= link.bitsPerSecond()) {
        return false;
      }
    }
    // Noise anywhere else in the round trip moves the ACKs, and so the packets that they release.
    return flow.isAckClocked()
        && path.stream()
            .anyMatch(
                each ->
                    isNoisy(each, leastSeconds)
                        || isNoisy(plan.layout().directions().get(each.index() ^ 1), leastSeconds));
  }

  private boolean isNoisy(Direction link, double leastSeconds) {
    return link.varies()
        || plan.layout().isMedium(link.from())
        || jitters.getOrDefault(link.index(), 0.0) >= leastSeconds
        || deviation(plan.layout().processing().get(link.to())) >= leastSeconds;
  }

  /** A distribution that does not state its variance is taken to have plenty. */
  private static double deviation(Distribution<?> delay) {
    return Double.isNaN(delay.variance()) ? Double.POSITIVE_INFINITY : Math.sqrt(delay.variance());
  }

  private double value(Direction link, Metric metric) {
    return links.get(link.index()).value(metric);
  }
}
