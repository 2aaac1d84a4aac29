package dev.sojourn.experiment;

import dev.sojourn.experiment.binding.SettingsWriter;
import dev.sojourn.experiment.file.Combinations;
import dev.sojourn.experiment.file.StudyBuilder;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks a scenario made in Java at every point of a sweep. */
final class JavaSweep {
  private JavaSweep() {}

  static Study study(List<Parameter<?>> parameters, Function<SweepPoint, Scenario> scenarioAt) {
    Map<Parameter<?>, List<Integer>> positions = new LinkedHashMap<>();
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      positions.put(parameter, IntStream.range(0, parameter.values().size()).boxed().toList());
      List<Object> written = parameter.values().stream().map(SettingsWriter::writeValue).toList();
      if (values.put(parameter.name(), written) != null) {
        throw new IllegalArgumentException("two parameters are named '" + parameter.name() + "'");
      }
    }
    StudyBuilder study = new StudyBuilder();
    Set<Problem> problems = new LinkedHashSet<>();
    for (Map<Parameter<?>, Integer> combination :
        Combinations.<Parameter<?>, Integer>of(positions)) {
      SweepPoint point = new SweepPoint(combination);
      Scenario scenario = scenarioAt.apply(point);
      problems.addAll(study.addFromJava(point.byName(), scenario));
    }
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    return study.build(Map.of("sweep", values));
  }
}
