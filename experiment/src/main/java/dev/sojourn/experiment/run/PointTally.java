package dev.sojourn.experiment.run;

import dev.sojourn.experiment.plan.Names;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunLength;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Hashes;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Folds a point's replications, in the order of their indexes, into its result. */
final class PointTally {
  private final Plan plan;
  private final RowTally total = new RowTally(Metric.OF_FLOWS);
  private final List<RowTally> flows;
  private final List<RowTally> links;
  private final boolean[] wasCutShort;
  private long fingerprint;
  private int replications;

  PointTally(Plan plan) {
    this.plan = plan;
    flows = plan.flows().stream().map(unused -> new RowTally(Metric.OF_FLOWS)).toList();
    links =
        plan.layout().directions().stream().map(unused -> new RowTally(Metric.OF_LINKS)).toList();
    wasCutShort = new boolean[flows.size()];
  }

  int replications() {
    return replications;
  }

  void add(Observations observations) {
    fingerprint = Hashes.mix(fingerprint + ++replications) + observations.fingerprint;
    total.add(observations.total);
    for (int i = 0; i < flows.size(); i++) {
      flows.get(i).add(observations.flows[i]);
      wasCutShort[i] |= !observations.hasLoadEnded[i];
    }
    for (int i = 0; i < links.size(); i++) {
      links.get(i).add(observations.links[i]);
    }
  }

  PointResult result() {
    StudentIntervals intervals = new StudentIntervals(plan.run().confidence().value());
    Map<String, Estimates> byFlow = new LinkedHashMap<>();
    for (int i = 0; i < flows.size(); i++) {
      byFlow.put(plan.flows().get(i).flow().name(), flows.get(i).estimate(intervals));
    }
    Map<String, Estimates> byLink = new LinkedHashMap<>();
    for (Direction direction : plan.layout().directions()) {
      byLink.put(direction.name(), links.get(direction.index()).estimate(intervals));
    }
    RunLength run =
        new RunLength(
            plan.run().duration(), plan.run().warmup(), replications, plan.run().confidence());
    return new PointResult(
        plan.parameters(),
        plan.seed(),
        run,
        HexFormat.of().toHexDigits(fingerprint),
        warnings(),
        plan.notes(),
        total.estimate(intervals),
        byFlow,
        byLink);
  }

  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(plan.warnings());
    flowsWhere(i -> flows.get(i).countOf(Metric.DELAY) == 0)
        .ifPresent(
            names ->
                warnings.add(
                    new Warning(
                        "no-data",
                        "no message made after the warm-up was delivered for " + names)));
    flowsWhere(i -> isPartial(i, Metric.DELAY))
        .ifPresent(
            names ->
                warnings.add(
                    new Warning(
                        "no-data",
                        "some replications delivered nothing for "
                            + names
                            + "; delays rest on the others")));
    flowsWhere(i -> wasCutShort[i] && plan.flows().get(i).flow().load().count() != null)
        .ifPresent(
            names ->
                warnings.add(
                    new Warning(
                        "unfinished", "the run ended before the count was reached for " + names)));
    flowsWhere(i -> isPartial(i, Metric.COMPLETION))
        .ifPresent(
            names ->
                warnings.add(
                    new Warning(
                        "unfinished",
                        "only some replications delivered every message of "
                            + names
                            + ", so there is no completion time")));
    List<String> idle =
        plan.faults().stream()
            .filter(placed -> placed.directions().stream().allMatch(this::sawNoPacket))
            .map(placed -> placed.fault().link())
            .distinct()
            .toList();
    if (!idle.isEmpty()) {
      warnings.add(
          new Warning(
              "unused",
              "after the warm-up no packet met the fault on "
                  + Names.of("link", idle)
                  + "; check its direction"));
    }
    return warnings;
  }

  private boolean sawNoPacket(int direction) {
    RowTally link = links.get(direction);
    return link.countOf(Metric.WAITING) == 0 && link.countOf(Metric.LOSS_BURST) == 0;
  }

  private boolean isPartial(int flow, Metric metric) {
    long count = flows.get(flow).countOf(metric);
    return count > 0 && count < replications;
  }

  private Optional<String> flowsWhere(IntPredicate test) {
    List<String> names =
        IntStream.range(0, flows.size())
            .filter(test)
            .mapToObj(i -> plan.flows().get(i).flow().name())
            .toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(Names.of("flow", names));
  }
}
