package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.OutagePhase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes how flows fared before, during and after an outage, a row for each phase. */
final class OutageText {
  static final List<Metric> METRICS =
      Arrays.stream(OutagePhase.values())
          .flatMap(phase -> OutagePhase.METRICS.stream().map(phase::of))
          .toList();

  private final Table table;

  /** Takes the headings that tell points and flows apart. */
  OutageText(List<String> headings) {
    table =
        new Table(
            Stream.concat(headings.stream(), Stream.of("outage")).toList(),
            List.of(
                new Table.Column("goodput", Metric.GOODPUT, false),
                new Table.Column("mean delay", Metric.DELAY, false),
                new Table.Column("dropped", Metric.DROPPED, false)));
  }

  void add(List<String> labels, Estimates flow) {
    for (OutagePhase phase : OutagePhase.values()) {
      if (flow.metrics().contains(phase.of(Metric.GOODPUT))) {
        table.add(
            Stream.concat(labels.stream(), Stream.of(phase.toString())).toList(),
            new Estimates(
                OutagePhase.METRICS,
                OutagePhase.METRICS.stream()
                    .map(whole -> flow.find(phase.of(whole)).orElse(null))
                    .toList(),
                Map.of()));
      }
    }
  }

  List<String> lines() {
    return table.lines();
  }
}
