package dev.sojourn.experiment.run;

import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.stats.Histogram;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one replication has measured. */
final class Observations {
  final Row total;
  final List<Row> flows;
  final List<Row> links;
  final Map<String, Row> protocols = new LinkedHashMap<>();
  final Map<String, Row> media = new LinkedHashMap<>();

  final Map<String, Row> stations = new LinkedHashMap<>();

  // The rest is only known at the end.
  final List<Set<RunningFlow.Trouble>> troubles = new ArrayList<>();
  final List<Warning> warnings = new ArrayList<>();
  Randomness.Use randomness = Randomness.Use.NONE;
  boolean hasFinished;
  long fingerprint;
  boolean isRandom;
  boolean hasDrawnRoutes;
  boolean hasRoutingFailedToSettle;
  float[] @Nullable [] trends = {};
  Recorder.@Nullable Outcome recorded;

  /** What a one-run method found, by the position of each row among {@link #rows}. */
  Map<Integer, Map<Metric, LongRun.Outcome>> outcomes = Map.of();

  Observations(Row total, List<Row> flows, List<Row> links) {
    this.total = total;
    this.flows = flows;
    this.links = links;
  }

  /** Keeps what pooled percentiles need, if other replications may differ from this one. */
  void keepSamples(
      RunSettings run,
      boolean hasUsedRandomness,
      IntFunction<Map<Metric, Histogram>> taskTimesOfFlow) {
    boolean isAlone =
        run.method().usesOneRun()
            || (Objects.equals(run.replications(), 1) && run.precision().isEmpty());
    if (hasUsedRandomness && !isAlone) {
      total.keepSamples(Map.of());
      for (int i = 0; i < flows.size(); i++) {
        flows.get(i).keepSamples(taskTimesOfFlow.apply(i));
      }
    }
  }

  List<Row> rows() {
    return Stream.of(
            List.of(total), flows, links, protocols.values(), media.values(), stations.values())
        .flatMap(Collection::stream)
        .toList();
  }
}
