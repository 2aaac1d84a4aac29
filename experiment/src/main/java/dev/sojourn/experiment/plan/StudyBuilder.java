package dev.sojourn.experiment.plan;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.file.Echo;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks points one by one, and gathers those with no mistakes. */
public final class StudyBuilder {
  private final Planner planner = new Planner();
  private final List<Plan> plans = new ArrayList<>();
  private @Nullable Map<String, Object> echo;

  /**
   * Adds a point, unless it has mistakes, which are returned. The findings may hold some already.
   */
  public List<Finding> add(
      Map<String, Object> parameters,
      Scenario scenario,
      Supplier<Map<String, Object>> echoOfPoint,
      Findings findings) {
    Optional<Plan> plan = planner.plan(parameters, scenario, findings);
    if (plan.isPresent()) {
      plans.add(plan.get());
      echo = echo == null ? echoOfPoint.get() : Echo.common(echo, echoOfPoint.get());
    }
    return findings.all().stream()
        .filter(finding -> finding.level() == Finding.Level.ERROR)
        .toList();
  }

  /** Takes the sections that describe the sweep. */
  public Study build(Map<String, Object> sections) {
    Map<String, Object> scenario = new LinkedHashMap<>();
    scenario.put("version", Study.FORMAT_VERSION);
    scenario.putAll(sections);
    scenario.putAll(requireNonNull(echo));
    return new Study(List.copyOf(plans), scenario);
  }
}
