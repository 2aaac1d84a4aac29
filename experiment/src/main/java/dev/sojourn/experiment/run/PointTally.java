package dev.sojourn.experiment.run;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.RunLength;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Hashes;
import dev.sojourn.netmodel.runtime.Meters;
import dev.sojourn.stats.StudentIntervals;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Folds a point's replications, in the order of their indexes, into its result. */
final class PointTally {
  private static final double[] NO_ROW = {};

  private final Plan plan;
  private final RowTally total = new RowTally(Metric.OF_FLOWS);
  private final List<RowTally> flows;
  private final List<RowTally> links;
  private final Map<String, RowTally> protocols = new LinkedHashMap<>();
  private final Map<String, RowTally> media = new LinkedHashMap<>();
  private final RunWarnings warnings;
  private long fingerprint;
  private int replications;

  PointTally(Plan plan) {
    this.plan = plan;
    flows = plan.flows().stream().map(unused -> new RowTally(Metric.OF_FLOWS)).toList();
    links =
        plan.layout().directions().stream().map(unused -> new RowTally(Metric.OF_LINKS)).toList();
    warnings = new RunWarnings(plan, flows, links);
  }

  int replications() {
    return replications;
  }

  void add(Observations observations) {
    fingerprint = Hashes.mix(fingerprint + ++replications) + observations.fingerprint;
    total.add(observations.total, List.of());
    for (int i = 0; i < flows.size(); i++) {
      flows.get(i).add(observations.flows[i], observations.ownOfFlows.get(i));
    }
    for (int i = 0; i < links.size(); i++) {
      links.get(i).add(observations.links[i], List.of());
    }
    addAll(protocols, observations.protocols);
    addAll(media, observations.media);
    warnings.add(observations);
  }

  private static void addAll(
      Map<String, RowTally> tallies, Map<String, List<Meters.Reading>> readings) {
    readings.forEach(
        (name, own) ->
            tallies.computeIfAbsent(name, unused -> new RowTally(List.of())).add(NO_ROW, own));
  }

  PointResult result() {
    StudentIntervals intervals = new StudentIntervals(plan.run().confidence().value());
    Map<String, Estimates> byFlow = new LinkedHashMap<>();
    for (int i = 0; i < flows.size(); i++) {
      byFlow.put(plan.flows().get(i).name(), flows.get(i).estimate(intervals));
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
        warnings.all(),
        plan.notes(),
        total.estimate(intervals),
        byFlow,
        byLink,
        estimateAll(protocols, intervals),
        estimateAll(media, intervals));
  }

  private static Map<String, Estimates> estimateAll(
      Map<String, RowTally> tallies, StudentIntervals intervals) {
    Map<String, Estimates> estimates = new LinkedHashMap<>();
    tallies.forEach((name, tally) -> estimates.put(name, tally.estimate(intervals)));
    return estimates;
  }
}
