package dev.sojourn.experiment.model;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.stats.Histogram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole model: all its customers pooled, and the events that it took. */
final class TotalGauge extends Gauge {
  final List<CustomerGauge> flows = new ArrayList<>();
  private long eventsBefore;

  TotalGauge(Workbench bench) {
    super(bench, Scope.TOTAL, "");
  }

  @Override
  public @Nullable Histogram delays() {
    return flows.isEmpty() ? null : pooled();
  }

  private Histogram pooled() {
    if (flows.size() == 1) {
      return flows.get(0).delays();
    }
    Histogram all = new Histogram();
    flows.forEach(flow -> all.addAll(flow.delays()));
    return all;
  }

  @Override
  List<Measured> readUsual(double seconds) {
    List<Measured> all = new ArrayList<>();
    if (!flows.isEmpty()) {
      all.addAll(
          CustomerGauge.read(
              flows.stream().mapToLong(flow -> flow.sent).sum(),
              flows.stream().mapToLong(flow -> flow.dropped).sum(),
              pooled(),
              seconds));
    }
    all.add(Measured.count(Metric.EVENTS, bench.simulation().eventsRun() - eventsBefore));
    return all;
  }

  @Override
  void reset() {
    super.reset();
    eventsBefore = bench.simulation().eventsRun();
  }
}
