package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Chooses the rows of a point that a summary has room for. */
final class ShownRows {
  static final int MOST_FLOWS = 12;
  static final int MOST_FLOWS_IN_SWEEP = 3;

  /** The keys that results give every forwarder. */
  private static final Set<String> OF_FORWARDERS = Set.of("drops", "ttl_drops", "copies", "trims");

  private final boolean isSweep;

  ShownRows(boolean isSweep) {
    this.isSweep = isSweep;
  }

  /** The total of a network's several flows has a row if percentiles were chosen. */
  Map<String, Estimates> flowsAndTotal(PointResult point) {
    Map<String, Estimates> shown = new LinkedHashMap<>(flows(point));
    if (point.flows().size() > 1 && !point.links().isEmpty()) {
      shown.put(Summary.allOf(point.flows()), point.total());
    }
    return shown;
  }

  Map<String, Estimates> flows(PointResult point) {
    Map<String, Estimates> flows = point.flows();
    if (flows.size() <= (isSweep ? MOST_FLOWS_IN_SWEEP : MOST_FLOWS)) {
      return flows;
    }
    Map<String, Estimates> worst = new LinkedHashMap<>();
    (isSweep ? List.<String>of() : Ranking.top(MOST_FLOWS, Scope.FLOW, flows))
        .forEach(name -> worst.put(name, point.flow(name)));
    return worst;
  }

  /** Leaves out a forwarder that has only ever forwarded, such as that of a routing's balance. */
  Map<String, Estimates> protocols(PointResult point) {
    return point.protocols().entrySet().stream()
        .filter(each -> isNotable(each.getValue()))
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                Map.Entry::getValue,
                (first, second) -> first,
                LinkedHashMap::new));
  }

  private static boolean isNotable(Estimates row) {
    return !row.metrics().stream()
        .allMatch(metric -> OF_FORWARDERS.contains(metric.key()) && row.mean(metric) == 0);
  }

  Map<String, Estimates> stations(PointResult point) {
    Map<String, Estimates> shown = new LinkedHashMap<>(point.stations());
    int most = isSweep ? MOST_FLOWS_IN_SWEEP : MOST_FLOWS;
    shown.keySet().retainAll(Ranking.top(most, Scope.STATION, shown));
    return shown;
  }
}
