package dev.sojourn.experiment.file;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Planner;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks points one by one, and gathers those with no mistakes. */
public final class StudyBuilder {
  private final Planner planner = new Planner();
  private final List<Plan> plans = new ArrayList<>();
  private @Nullable Map<String, Object> effective;

  /**
   * Adds a point, unless it has mistakes, which are returned. The findings may hold some already.
   */
  List<Finding> add(
      Map<String, Object> parameters,
      Scenario scenario,
      Supplier<Map<String, Object>> effectiveOfPoint,
      Findings findings) {
    Optional<Plan> plan = planner.plan(parameters, scenario, findings);
    if (plan.isPresent()) {
      plans.add(plan.get());
      effective =
          effective == null
              ? effectiveOfPoint.get()
              : EffectiveScenario.common(effective, effectiveOfPoint.get());
    }
    return findings.all().stream()
        .filter(finding -> finding.level() == Finding.Level.ERROR)
        .toList();
  }

  /**
   * Checks one scenario that was made in Java.
   *
   * @throws ScenarioException with all its mistakes
   */
  public static Study studyOf(Scenario scenario) {
    StudyBuilder builder = new StudyBuilder();
    Set<Problem> problems = new LinkedHashSet<>(builder.addFromJava(Map.of(), scenario));
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    return builder.build(Map.of("sweep", Map.of()));
  }

  /** Adds a point that was made in Java, unless it has mistakes, which are returned. */
  public List<Problem> addFromJava(Map<String, Object> parameters, Scenario scenario) {
    return add(parameters, scenario, () -> EffectiveScenario.of(scenario, null), new Findings())
        .stream()
        .map(error -> new Problem("", error.pathText(), error.message()))
        .toList();
  }

  /** Removes some points, and has the first of the others carry the warnings that say why. */
  void setAside(Predicate<Map<String, Object>> byParameters, List<Warning> why) {
    plans.removeIf(plan -> byParameters.test(plan.parameters()));
    plans.set(0, plans.get(0).withWarningsFirst(why));
  }

  /** Returns the study, with the sections of the scenario that describe the sweep. */
  public Study build(Map<String, Object> sections) {
    Map<String, Object> scenario = new LinkedHashMap<>();
    scenario.put("version", Study.FORMAT_VERSION);
    scenario.putAll(sections);
    scenario.putAll(requireNonNull(effective));
    return new Study(List.copyOf(plans), scenario);
  }
}
