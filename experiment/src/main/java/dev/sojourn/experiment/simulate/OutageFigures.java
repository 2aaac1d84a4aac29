package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.SharedOutage;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.OutagePhase;
import dev.sojourn.faults.Outage;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.runtime.measure.FlowReading;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measures flows and their total before, during and after an outage. */
final class OutageFigures {
  private record Span(OutagePhase phase, long from, long until) {}

  private record Sums(long payloadBytes, double delayNanos, long delivered, long dropped) {
    static final Sums NOTHING = new Sums(0, 0, 0, 0);

    static Sums of(FlowReading flow) {
      return new Sums(flow.payloadBytes(), flow.delays().sum(), flow.delivered(), flow.dropped());
    }
  }

  private final List<Span> spans;

  /** At the end of each span so far, the sums of each flow and then of their total. */
  private final List<List<Sums>> ends = new ArrayList<>();

  OutageFigures(Plan plan, Horizon horizon) {
    spans =
        SharedOutage.of(plan.scenario())
            .map(outage -> spansAround(outage, horizon))
            .orElse(List.of());
  }

  private static List<Span> spansAround(Outage outage, Horizon horizon) {
    long at = Math.min(outage.at().nanos(), horizon.duration());
    Time length = outage.length();
    long left = horizon.duration() - at;
    long failure = Math.max(horizon.warmup(), at);
    long repair = Math.max(failure, at + (length == null ? left : Math.min(left, length.nanos())));
    List<Span> measured =
        Stream.of(
                new Span(OutagePhase.BEFORE, horizon.warmup(), failure),
                new Span(OutagePhase.DURING, failure, repair),
                new Span(OutagePhase.AFTER, repair, horizon.duration()))
            .filter(span -> span.from() < span.until())
            .toList();
    return measured.size() > 1 ? measured : List.of();
  }

  /** Returns the next time at which it must read the meters, between events. */
  long due() {
    return ends.size() < spans.size() ? spans.get(ends.size()).until() : Long.MAX_VALUE;
  }

  void look(List<RunningFlow> flows) {
    List<FlowReading> readings = flows.stream().map(flow -> flow.connection.read()).toList();
    ends.add(
        Stream.concat(readings.stream(), Stream.of(FlowReading.total(readings)))
            .map(Sums::of)
            .toList());
  }

  /** Takes a flow's position, or the number of flows for their total. */
  List<Meters.Reading> read(int position) {
    List<Meters.Reading> readings = new ArrayList<>(0);
    Sums from = Sums.NOTHING;
    for (int i = 0; i < ends.size(); i++) {
      Span span = spans.get(i);
      Sums until = ends.get(i).get(position);
      double bits = 8.0 * (double) (until.payloadBytes() - from.payloadBytes());
      double seconds = Nanos.toSeconds(span.until() - span.from());
      double delays = (until.delayNanos() - from.delayNanos()) / 1e9;
      double delivered = (double) (until.delivered() - from.delivered());
      readings.add(reading(span, Metric.GOODPUT, bits / seconds));
      readings.add(reading(span, Metric.DELAY, delays / delivered));
      readings.add(reading(span, Metric.DROPPED, (double) (until.dropped() - from.dropped())));
      from = until;
    }
    return readings;
  }

  private static Meters.Reading reading(Span span, Metric whole, double value) {
    return new Meters.Reading(
        span.phase().of(whole).key(),
        whole.unit() == Metric.Unit.COUNT ? Host.Measure.COUNTER : Host.Measure.MEAN,
        value);
  }
}
