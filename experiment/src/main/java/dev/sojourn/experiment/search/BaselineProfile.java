package dev.sojourn.experiment.search;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.CheckSettings;
import dev.sojourn.experiment.scenario.FaultSite;
import dev.sojourn.faults.BitErrors;
import dev.sojourn.faults.Drop;
import dev.sojourn.faults.Duplicate;
import dev.sojourn.faults.Gemodel;
import dev.sojourn.faults.GilbertElliott;
import dev.sojourn.faults.Jitter;
import dev.sojourn.faults.Loss;
import dev.sojourn.faults.LossTrace;
import dev.sojourn.faults.Reorder;
import dev.sojourn.faults.Ties;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.netmodel.fault.Breakdown;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.layout.Layout;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.settings.Time;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a run without faults shows of a scenario: where its packets go, and its time scales. The
 * search uses this to choose where and when to put faults.
 *
 * @param scales in nanoseconds, rising: a round trip, and the lengths of the protocols' timers
 */
record BaselineProfile(Plan plan, List<Long> scales, List<Trial.Crossing> crossings, int messages) {
  private static final Map<Class<?>, CheckSettings.Hazard> HAZARD_BY_KIND =
      Map.of(
          Loss.class, CheckSettings.Hazard.LOSS,
          GilbertElliott.class, CheckSettings.Hazard.LOSS,
          Gemodel.class, CheckSettings.Hazard.LOSS,
          LossTrace.class, CheckSettings.Hazard.LOSS,
          Drop.class, CheckSettings.Hazard.LOSS,
          BitErrors.class, CheckSettings.Hazard.CORRUPTION,
          Duplicate.class, CheckSettings.Hazard.DUPLICATION,
          Reorder.class, CheckSettings.Hazard.REORDERING,
          Ties.class, CheckSettings.Hazard.TIES);
  private static final int MOST_SCALES = 5;

  /** TCP may wait a minute between tries. */
  private static final long LEAST_BOUND = 300_000_000_000L;

  private static final int TIMERS_TO_SETTLE = 20;

  /** Keeps sums of times far from overflowing, whatever a timer was set to. */
  private static final long LONGEST_SCALE = 86_400_000_000_000L;

  /** Returns what is assumed before the first run. */
  static BaselineProfile unknown(Plan plan) {
    return new BaselineProfile(
        plan,
        List.of(Math.min(LONGEST_SCALE, 1 + plan.run().duration().nanos() / TIMERS_TO_SETTLE)),
        List.of(),
        1);
  }

  static BaselineProfile of(Plan plan, Trial baselineRun) {
    long roundTrip =
        2 * baselineRun.crossings.stream().mapToLong(Trial.Crossing::took).max().orElse(500_000);
    List<Long> scales = new ArrayList<>();
    for (long length :
        Stream.concat(baselineRun.monitor.timerLengths.stream(), Stream.of(roundTrip))
            .sorted(Comparator.reverseOrder())
            .toList()) {
      if (length <= LONGEST_SCALE
          && (scales.isEmpty()
              || (2 * length <= scales.get(0)
                  && (scales.size() < MOST_SCALES - 1 || length == roundTrip)))) {
        scales.add(0, Math.max(1000, length));
      }
    }
    return new BaselineProfile(
        plan,
        scales.isEmpty() ? List.of(LONGEST_SCALE) : scales,
        baselineRun.crossings,
        baselineRun.schedule.messages());
  }

  CheckSettings settings() {
    return plan.scenario().check();
  }

  /** Unless told otherwise, a protocol must survive the kinds of fault that its scenario has. */
  List<CheckSettings.Hazard> hazardsAsked() {
    return settings().faults().isEmpty()
        ? plan.scenario().faults().stream().flatMap(BaselineProfile::hazardsOf).distinct().toList()
        : settings().faults();
  }

  private static Stream<CheckSettings.Hazard> hazardsOf(FaultSite site) {
    Fault fault = site.fault();
    if (fault instanceof Breakdown) {
      return Stream.of(
          site.node() != null ? CheckSettings.Hazard.CRASH : CheckSettings.Hazard.PARTITION);
    } else if (fault instanceof Jitter jitter) {
      return Stream.of(
          jitter.keepOrder() ? CheckSettings.Hazard.DELAY : CheckSettings.Hazard.REORDERING);
    }
    return Stream.ofNullable(HAZARD_BY_KIND.get(fault.getClass()));
  }

  boolean has(CheckSettings.Hazard hazard) {
    return hazardsAsked().contains(hazard)
        || (hazard == CheckSettings.Hazard.PARTITION
            && plan.routing() instanceof RoutingProtocol
            && has(CheckSettings.Hazard.LOSS));
  }

  boolean hasNodeProtocols() {
    return !plan.protocols().isEmpty();
  }

  /**
   * Returns whether a flow's deliveries are checked. Datagrams promise nothing, so beside a real
   * protocol they count as background traffic.
   */
  boolean isChecked(Plan.PlacedFlow flow) {
    return !(flow.flow().protocol() instanceof Datagram)
        || (!hasNodeProtocols()
            && plan.flows().stream().allMatch(each -> each.flow().protocol() instanceof Datagram));
  }

  long longest() {
    return scales.get(scales.size() - 1);
  }

  /** Returns how long after the last fault every message must have been delivered. */
  long bound() {
    Time stated = settings().bound();
    return stated != null ? stated.nanos() : Math.max(LEAST_BOUND, manyTimers());
  }

  /** Returns how long after the last fault and delivery a run is still watched. */
  long settling() {
    Time stated = settings().bound();
    return !hasNodeProtocols() ? 4 * longest() : stated != null ? stated.nanos() : manyTimers();
  }

  private long manyTimers() {
    return timeOf(TIMERS_TO_SETTLE * (double) longest()).nanos();
  }

  /**
   * Returns the first link crossings by packet number: every direction's first packet, then every
   * second packet, and so on.
   */
  List<Trial.Crossing> firstCrossings(int count) {
    return crossings.stream()
        .sorted(Comparator.comparingLong(Trial.Crossing::number))
        .limit(count)
        .toList();
  }

  List<Integer> directions() {
    return crossings.stream().map(Trial.Crossing::direction).distinct().toList();
  }

  List<Integer> nodes() {
    Layout layout = plan.layout();
    return directions().stream()
        .map(layout.directions()::get)
        .flatMap(each -> Stream.of(each.from(), each.to()))
        .distinct()
        .filter(node -> !layout.isMedium(node))
        .toList();
  }

  /** Rounds up to two digits, so that a counterexample reads well. */
  static Time timeOf(double nanos) {
    return new Time(
        new BigDecimal(Math.max(1, nanos), new MathContext(2, RoundingMode.UP))
            .setScale(0, RoundingMode.UP)
            .longValue());
  }
}
