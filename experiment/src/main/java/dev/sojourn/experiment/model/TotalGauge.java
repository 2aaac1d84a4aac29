package dev.sojourn.experiment.model;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.netmodel.runtime.measure.PooledDelays;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole model: all its customers pooled, and the events that it took. */
final class TotalGauge extends Gauge {
  final List<CustomerGauge> flows = new ArrayList<>();
  private long eventsBefore;

  TotalGauge(ModelEnvironment environment) {
    super(environment, Scope.TOTAL, "");
  }

  @Override
  public @Nullable PooledDelays delays() {
    return flows.isEmpty() ? null : pooled();
  }

  private PooledDelays pooled() {
    return PooledDelays.of(flows.stream().map(CustomerGauge::delays).toList());
  }

  @Override
  List<MetricValue> readUsual(double seconds) {
    List<MetricValue> all = new ArrayList<>();
    if (!flows.isEmpty()) {
      all.addAll(
          CustomerGauge.read(
              flows.stream().mapToLong(flow -> flow.sent).sum(),
              flows.stream().mapToLong(flow -> flow.dropped).sum(),
              pooled(),
              seconds));
    }
    all.add(MetricValue.count(Metric.EVENTS, environment.simulation().eventsRun() - eventsBefore));
    return all;
  }

  @Override
  void reset() {
    super.reset();
    eventsBefore = environment.simulation().eventsRun();
  }
}
