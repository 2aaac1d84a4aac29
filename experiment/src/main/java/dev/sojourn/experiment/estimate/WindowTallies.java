package dev.sojourn.experiment.estimate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.MetricRow;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.WindowResult;
import dev.sojourn.experiment.scenario.TimeWindow;
import dev.sojourn.settings.Time;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The rows of a run's windows across replications. */
final class WindowTallies {
  private record Rows(
      TimeWindow window,
      RowTally total,
      Map<String, RowTally> flows,
      Map<String, RowTally> links) {}

  private final Map<String, Rows> byName = new LinkedHashMap<>();
  private final long duration;

  WindowTallies(Plan plan, Horizon horizon) {
    duration = horizon.duration();
    for (TimeWindow window : plan.run().windows()) {
      Rows rows =
          new Rows(
              window, new RowTally(Metric.OF_TOTAL), new LinkedHashMap<>(), new LinkedHashMap<>());
      plan.flows().forEach(flow -> rows.flows().put(flow.name(), new RowTally(Metric.OF_FLOWS)));
      plan.layout()
          .directions()
          .forEach(link -> rows.links().put(link.name(), new RowTally(Metric.OF_LINKS)));
      byName.put(window.name(), rows);
    }
  }

  void add(Observations whole) {
    Iterator<Observations> parts = whole.windows.iterator();
    for (Rows rows : byName.values()) {
      Iterator<MetricRow> observed = parts.next().rows().iterator();
      for (RowTally tally :
          Iterables.concat(List.of(rows.total()), rows.flows().values(), rows.links().values())) {
        tally.add(observed.next(), Map.of());
      }
    }
  }

  /** Returns the flows of each window. */
  Map<String, Map<String, RowTally>> flows() {
    return Maps.transformValues(byName, Rows::flows);
  }

  /** Takes how to estimate rows by their names. */
  Map<String, WindowResult> results(
      Function<Map<String, RowTally>, Map<String, Estimates>> estimator) {
    return Maps.transformValues(
        byName,
        rows ->
            new WindowResult(
                rows.window().from(),
                new Time(rows.window().untilNanos(duration)),
                requireNonNull(estimator.apply(Map.of("", rows.total())).get("")),
                estimator.apply(rows.flows()),
                estimator.apply(rows.links())));
  }
}
