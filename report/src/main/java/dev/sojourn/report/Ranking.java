package dev.sojourn.report;

import java.util.ArrayList;
import java.util.Collections;
import dev.sojourn.stats.Estimate;
import dev.sojourn.experiment.results.Estimates;
import java.util.List;
import java.util.Map;
import dev.sojourn.experiment.results.Metric;
import java.util.Optional;
import dev.sojourn.experiment.results.Scope;
import java.util.function.ToDoubleFunction;

/** Orders flows and links by how much a reader would want to see them. */
public final class Ranking {
  private record Ranked(String name, double first, double second) implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      return first != other.first ? Double.compare(other.first, first) : Double.compare(other.second, second);
    }
  }

  private Ranking() {}

  /** Links go by whether they lose packets, and then by utilization; all else by loss and then delay. */
  public static List<String> of(Scope scope, Map<String, Estimates> all) {
    return scope == Scope.LINK
        ? by(all, link -> Math.signum(link.mean(Metric.QUEUE_DROPS) + link.mean(Metric.FAULT_DROPS)), Metric.UTILIZATION)
        : by(all, row -> worth(row, Metric.LOSS_RATIO), Metric.DELAY);
  }

  static List<String> byUtilization(Map<String, Estimates> links) {
    return by(links, unused -> 0, Metric.UTILIZATION);
  }

  private static List<String> by(Map<String, Estimates> all, ToDoubleFunction<Estimates> first, Metric second) {
    List<Ranked> ranked = new ArrayList<>(all.size());
    all.forEach((name, row) -> ranked.add(new Ranked(name, first.applyAsDouble(row), worth(row, second))));
    Collections.sort(ranked);
    return ranked.stream().map(Ranked::name).toList();
  }

  /** What could not be estimated comes first, since a flow that delivers nothing is the worst off. */
  private static double worth(Estimates row, Metric metric) {
    Optional<Estimate> found = row.find(metric);
    return found.isPresent() ? found.get().mean() : Double.MAX_VALUE;
  }
}
