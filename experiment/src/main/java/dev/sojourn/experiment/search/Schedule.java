package dev.sojourn.experiment.search;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.faults.Outage;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** All that makes one run of a search what it is. */
record Schedule(long seed, int messages, List<Plan.PlacedFault> faults) {
  Schedule {
    faults = List.copyOf(faults);
  }

  Schedule with(List<Plan.PlacedFault> others) {
    return new Schedule(seed, messages, others);
  }

  Schedule and(Plan.PlacedFault fault) {
    return with(Stream.concat(faults.stream(), Stream.of(fault)).toList());
  }

  Schedule withMessages(int count) {
    return new Schedule(seed, count, faults);
  }

  Flow limited(Flow flow) {
    return flow.withCount(
        Math.min(messages, Objects.requireNonNullElse(flow.load().count(), Long.MAX_VALUE)));
  }

  Plan applyTo(Plan plan) {
    return plan.with(
        plan.flows().stream()
            .map(
                each ->
                    new Plan.PlacedFlow(
                        each.name(), limited(each.flow()), each.from(), each.to(), each.strand()))
            .toList(),
        faults);
  }

  boolean crashes(int node) {
    return faults.stream()
        .anyMatch(placed -> placed.node() == node && placed.fault().fault() instanceof Outage);
  }

  List<Outage> outages() {
    return faults.stream().flatMap(placed -> Stream.ofNullable(Placer.outageOf(placed))).toList();
  }
}
