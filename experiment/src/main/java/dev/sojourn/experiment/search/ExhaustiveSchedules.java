package dev.sojourn.experiment.search;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.CheckSettings.Hazard;
import dev.sojourn.faults.Mishap;
import dev.sojourn.faults.Outage;
import dev.sojourn.faults.Ties;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Lists every way to put a few faults on the first packets. Each level takes the runs of the level
 * before, and adds one fault on a later packet of that run.
 */
final class ExhaustiveSchedules {
  private static final int RUNS_PER_LEVEL = 3000;
  private static final int MOST_FAULTS = 4;
  private static final int LONGEST_BURST = 64;
  private static final int BURST_STARTS = 6;
  private static final int FIRST_MOMENTS = 24;

  private final BaselineProfile baseline;
  private final FaultFactory faultFactory;

  /** The faults that a packet can get. The packet's number is filled in later. */
  private final List<Mishap> actions = new ArrayList<>();

  ExhaustiveSchedules(BaselineProfile baseline) {
    this.baseline = baseline;
    faultFactory = new FaultFactory(baseline.plan().layout());
    List<Time> lags =
        baseline.scales().stream()
            .limit(3)
            .map(scale -> BaselineProfile.timeOf(1.2 * (double) scale))
            .toList();
    add(Hazard.LOSS, Mishap.Action.LOSE, List.of(Time.ZERO));
    add(Hazard.CORRUPTION, Mishap.Action.CORRUPT, List.of(Time.ZERO));
    add(Hazard.DUPLICATION, Mishap.Action.DUPLICATE, List.of(Time.ZERO));
    add(Hazard.DELAY, Mishap.Action.DELAY, lags);
    add(Hazard.REORDERING, Mishap.Action.REORDER, lags);
    add(
        Hazard.DUPLICATION,
        Mishap.Action.DUPLICATE,
        baseline.has(Hazard.REORDERING) ? lags : List.of());
  }

  private void add(Hazard hazard, Mishap.Action action, List<Time> lags) {
    if (baseline.has(hazard)) {
      lags.forEach(lag -> actions.add(new Mishap(1, action, lag)));
    }
  }

  /**
   * Returns the most packets over which every placement of this many faults can be tried, or 0 if
   * there would be too few.
   */
  int reach(int faults) {
    for (int packets = Trial.FIRST_CROSSINGS;
        packets > faults && faults <= MOST_FAULTS && !actions.isEmpty();
        packets--) {
      double runs = 1;
      for (int i = 0; i < faults; i++) {
        runs *= (double) (packets - i) / (i + 1) * actions.size();
      }
      if (runs <= RUNS_PER_LEVEL) {
        return packets;
      }
    }
    return 0;
  }

  /** Returns the schedules with one more fault than a run had. */
  List<FaultSchedule> after(FaultSchedule schedule, List<Trial.Crossing> crossings) {
    List<FaultSchedule> more = new ArrayList<>();
    int passed = 0;
    for (Trial.Crossing crossing :
        crossings.subList(0, Math.min(crossings.size(), reach(schedule.faults().size() + 1)))) {
      if (schedule.faults().stream()
          .anyMatch(
              placed ->
                  placed.directions().contains(crossing.direction())
                      && requireNonNull(FaultFactory.mishapOf(placed)).packet()
                          == crossing.number())) {
        passed++;
      } else if (passed == schedule.faults().size()) {
        actions.forEach(
            action ->
                more.add(
                    schedule.and(
                        faultFactory.onDirection(
                            crossing.direction(),
                            new Mishap(crossing.number(), action.does(), action.by())))));
      }
    }
    return more;
  }

  /**
   * Returns the schedules that lose several packets in a row, which exposes bugs in sequence number
   * wrap-around.
   */
  List<FaultSchedule> bursts(FaultSchedule plain) {
    List<FaultSchedule> all = new ArrayList<>();
    for (int length = 2; baseline.has(Hazard.LOSS) && length <= LONGEST_BURST; length++) {
      for (Trial.Crossing first : baseline.firstCrossings(BURST_STARTS)) {
        List<Plan.PlacedFault> losses =
            LongStream.range(first.number(), first.number() + length)
                .mapToObj(
                    number ->
                        faultFactory.onDirection(
                            first.direction(), new Mishap(number, Mishap.Action.LOSE, Time.ZERO)))
                .toList();
        all.add(
            plain
                .with(losses)
                .withMessages(
                    Math.min(
                        baseline.settings().messages(), Math.max(plain.messages(), 2 * length))));
      }
    }
    return all;
  }

  /** Returns the schedules with a single crash, partition or reordering of simultaneous events. */
  List<FaultSchedule> breakdowns(FaultSchedule plain) {
    List<Outage> outages = new ArrayList<>();
    if (baseline.hasNodeProtocols()) {
      outages.add(new Outage(BaselineProfile.timeOf(3.0 * (double) baseline.longest()), null));
    }
    baseline.crossings().stream()
        .map(crossing -> new Time(crossing.time() + 1))
        .distinct()
        .limit(FIRST_MOMENTS)
        .forEach(
            at ->
                Stream.of(baseline.scales().get(0) / 2, 2 * baseline.longest())
                    .forEach(
                        length ->
                            outages.add(new Outage(at, BaselineProfile.timeOf((double) length)))));
    List<Plan.PlacedFault> faults = new ArrayList<>();
    if (baseline.has(Hazard.TIES)) {
      baseline.nodes().forEach(node -> faults.add(faultFactory.atNode(node, new Ties())));
    }
    for (Outage outage : outages) {
      if (baseline.has(Hazard.PARTITION)) {
        baseline.directions().stream()
            .map(direction -> direction & ~1)
            .distinct()
            .forEach(link -> faults.add(faultFactory.onLink(link, outage)));
      }
      if (baseline.has(Hazard.CRASH)) {
        baseline.nodes().forEach(node -> faults.add(faultFactory.atNode(node, outage)));
      }
    }
    return faults.stream().limit(RUNS_PER_LEVEL).map(plain::and).toList();
  }
}
