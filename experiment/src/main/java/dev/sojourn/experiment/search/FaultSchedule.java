package dev.sojourn.experiment.search;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.faults.Outage;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Everything that determines one run of a search: a seed, a number of messages, and the faults. */
record FaultSchedule(long seed, int messages, List<Plan.PlacedFault> faults) {
  FaultSchedule {
    faults = List.copyOf(faults);
  }

  FaultSchedule with(List<Plan.PlacedFault> others) {
    return new FaultSchedule(seed, messages, others);
  }

  FaultSchedule and(Plan.PlacedFault fault) {
    return with(Stream.concat(faults.stream(), Stream.of(fault)).toList());
  }

  FaultSchedule withMessages(int count) {
    return new FaultSchedule(seed, count, faults);
  }

  /**
   * Ends a flow by a message count instead of a stop time. After a stop time, a stuck sender would
   * have nothing left to deliver, and would pass.
   */
  Flow limited(Flow flow) {
    long count =
        Math.min(messages, Objects.requireNonNullElse(flow.load().count(), Long.MAX_VALUE));
    return new Flow(
        flow.name(),
        flow.from(),
        flow.to(),
        flow.pattern(),
        flow.protocol(),
        new Flow.Traffic(flow.load().kind(), count),
        flow.start(),
        null,
        flow.priority(),
        flow.paths());
  }

  Plan applyTo(Plan plan) {
    return plan.with(
        plan.flows().stream()
            .map(
                each ->
                    new Plan.PlacedFlow(
                        each.name(),
                        limited(each.flow()),
                        each.from(),
                        each.to(),
                        each.strand(),
                        each.paths(),
                        each.pairs()))
            .toList(),
        faults);
  }

  boolean crashes(int node) {
    return faults.stream()
        .anyMatch(placed -> placed.node() == node && placed.fault().fault() instanceof Outage);
  }

  List<Outage> outages() {
    return faults.stream().flatMap(placed -> Stream.ofNullable(placed.outage())).toList();
  }
}
