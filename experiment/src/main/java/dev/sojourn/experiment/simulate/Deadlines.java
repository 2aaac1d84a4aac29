package dev.sojourn.experiment.simulate;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.runtime.measure.Cohort;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.settings.Time;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Measures the share of messages on time, for the flows that have a deadline. */
final class Deadlines {
  static final List<Metric> METRICS = List.of(Metric.ON_TIME_RATIO, Metric.ON_TIME, Metric.LATE);

  /** By the flow's position. */
  private final Map<Integer, Cohort> cohorts = new HashMap<>();

  /** Counts a flow's messages in a cohort, if the flow has a deadline. */
  void follow(int position, Flow flow, Cohort cohort) {
    if (flow.deadline() != null) {
      cohorts.put(position, cohort);
    }
  }

  /** Returns a flow's deadline as a {@link Cohort} takes it. */
  static long nanosOf(Flow flow) {
    Time deadline = flow.deadline();
    return deadline == null ? Long.MAX_VALUE : deadline.nanos();
  }

  List<Meters.Reading> read(int position) {
    Cohort cohort = cohorts.get(position);
    return cohort == null ? List.of() : read(List.of(cohort));
  }

  /** Pools the messages of the flows that have a deadline, each judged by its own. */
  List<Meters.Reading> readTotal() {
    return cohorts.isEmpty() ? List.of() : read(cohorts.values());
  }

  private static List<Meters.Reading> read(Collection<Cohort> cohorts) {
    double due = (double) cohorts.stream().mapToLong(Cohort::due).sum();
    double onTime = (double) cohorts.stream().mapToLong(Cohort::onTime).sum();
    return List.of(
        new Meters.Reading(Metric.ON_TIME_RATIO.key(), Host.Measure.MEAN, onTime / due, due),
        new Meters.Reading(Metric.ON_TIME.key(), Host.Measure.COUNTER, onTime),
        new Meters.Reading(Metric.LATE.key(), Host.Measure.COUNTER, due - onTime));
  }
}
