package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.scenario.TimeWindow;
import dev.sojourn.settings.Findings;
import java.util.Collection;
import java.util.List;

/** Checks a scenario's {@code expect} as far as can be done before it runs. */
final class ConditionChecker {
  private ConditionChecker() {}

  static void check(Plan plan, Findings findings) {
    List<String> all = plan.scenario().expect();
    for (int i = 0; i < all.size(); i++) {
      try {
        check(Condition.parse(all.get(i)).figure(), plan, findings.at(i));
      } catch (IllegalArgumentException wrong) {
        findings.at(i).error(String.valueOf(wrong.getMessage()));
      }
    }
  }

  private static void check(Figure figure, Plan plan, Findings findings) {
    List<String> windows = plan.run().windows().stream().map(TimeWindow::name).toList();
    if (!figure.window().isEmpty() && !windows.contains(figure.window())) {
      findings.unknown("window", figure.window(), windows);
    }
    Collection<String> names = namesIn(plan, figure.scope());
    if (!names.contains(figure.name())) {
      findings.unknown(figure.scope().toString(), figure.name(), names);
    }
  }

  private static Collection<String> namesIn(Plan plan, Scope scope) {
    ModelPlan model = plan.model();
    return scope == Scope.TOTAL
        ? List.of("")
        : model != null
            ? model.names(scope)
            : Planner.namesIn(plan.scenario(), plan.flows(), plan.layout())
                .getOrDefault(scope, List.of());
  }
}
