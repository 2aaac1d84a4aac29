package dev.sojourn.experiment.run;

import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  List<Row> rows() {
    return Stream.of(
            List.of(total), flows, links, protocols.values(), media.values(), stations.values())
        .flatMap(Collection::stream)
        .toList();
  }
}
