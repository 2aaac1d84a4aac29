package dev.sojourn.report;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.stats.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Orders flows and links by how much a reader would want to see them. */
public final class Ranking {
  private Ranking() {}

  /**
   * Flows go by loss and then delay; links by whether they lose packets, and then by utilization.
   */
  public static List<String> of(Scope scope, Map<String, Estimates> all) {
    Comparator<Map.Entry<String, Estimates>> order =
        scope == Scope.LINK
            ? Comparator.<Map.Entry<String, Estimates>, Boolean>comparing(
                    link -> !losesPackets(link.getValue()))
                .thenComparing(descending(Metric.UTILIZATION))
            : descending(Metric.LOSS_RATIO).thenComparing(descending(Metric.DELAY));
    return all.entrySet().stream().sorted(order).map(Map.Entry::getKey).toList();
  }

  private static boolean losesPackets(Estimates link) {
    return link.mean(Metric.QUEUE_DROPS) + link.mean(Metric.FAULT_DROPS) > 0;
  }

  /**
   * What could not be estimated comes first, since a flow that delivers nothing is the worst off.
   */
  static Comparator<Map.Entry<String, Estimates>> descending(Metric metric) {
    return Comparator.comparingDouble(
        row -> -row.getValue().find(metric).map(Estimate::mean).orElse(Double.MAX_VALUE));
  }
}
