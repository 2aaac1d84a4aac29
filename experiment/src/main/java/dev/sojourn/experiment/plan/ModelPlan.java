package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Prediction;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.queueing.Model;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model without packets, and what a trial build showed it to measure.
 *
 * @param metrics by scope and name, with the total under ""
 * @param watched the means that ought to settle, those of the total first
 */
public record ModelPlan(
    Model model,
    Map<Scope, Map<String, List<Metric>>> metrics,
    List<Figure> watched,
    List<Prediction> theory) {
  public Set<String> names(Scope scope) {
    return metrics.getOrDefault(scope, Map.of()).keySet();
  }

  public List<Metric> metricsOf(Scope scope, String name) {
    return metrics.getOrDefault(scope, Map.of()).getOrDefault(name, List.of());
  }
}
