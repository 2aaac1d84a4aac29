package dev.sojourn.experiment.command;

import dev.sojourn.experiment.binding.Binder;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.binding.SettingsChecker;
import dev.sojourn.experiment.binding.SettingsWriter;
import dev.sojourn.experiment.document.Documents;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.file.EffectiveScenario;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.simulate.Randomness;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import dev.sojourn.stats.quality.GeneratorQuality;
import dev.sojourn.stats.random.Period;
import dev.sojourn.stats.random.RandomAlgorithm;
import dev.sojourn.stats.random.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A generator that is named on its own, outside a scenario, to be looked at. */
public final class RandomNumbers {
  private final RandomAlgorithm algorithm;
  private final long seed;
  private final List<Warning> warnings;

  private RandomNumbers(RandomAlgorithm algorithm, long seed, List<Warning> warnings) {
    this.algorithm = algorithm;
    this.seed = seed;
    this.warnings = warnings;
  }

  /**
   * Reads a kind's name or a Java file, and its settings, each written as in YAML.
   *
   * @param seed chooses the first state, unless the settings do
   * @throws ScenarioException with every mistake
   */
  public static RandomNumbers read(
      String nameOrFile, Map<String, String> settings, long seed, List<Path> classPath) {
    Location place = new Location(nameOrFile, 0);
    List<Problem> problems = new ArrayList<>();
    Node.Pairs map = Node.Pairs.none(place);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      String text = setting.getValue();
      boolean isBareList = text.contains(",") && !text.startsWith("[");
      map =
          map.with(
              setting.getKey(),
              Documents.readOption(isBareList ? "[" + text + "]" : text, place, problems));
    }
    map =
        map.with(
            nameOrFile.endsWith(".java") ? "source" : "type",
            new Node.Scalar(nameOrFile, true, place));
    Findings findings = new Findings();
    RandomAlgorithm algorithm =
        new Binder(new Kinds(classPath), Path::of).bindAlone(map, RandomAlgorithm.class, findings);
    if (algorithm != null) {
      new SettingsChecker().check(algorithm, findings);
    }
    List<Warning> warnings = new ArrayList<>();
    for (Finding finding : findings.all()) {
      if (finding.level() == Finding.Level.ERROR) {
        problems.add(
            new Problem(
                nameOrFile,
                finding.pathText().replaceFirst("^(type|source)$", ""),
                finding.message()));
      } else {
        warnings.add(new Warning(finding.code(), finding.message()));
      }
    }
    if (algorithm == null || !problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
    return new RandomNumbers(algorithm, seed, List.copyOf(warnings));
  }

  /** Returns its kind and settings, as a scenario has them under {@code random}. */
  public Map<String, Object> settings() {
    return SettingsWriter.writeValue(algorithm) instanceof Map<?, ?> map
        ? EffectiveScenario.common(map, map)
        : Map.of();
  }

  /** Returns what is wrong with its parameters. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Starts it from the beginning. */
  public Sequence start() {
    return algorithm.startFromOwnSeed().orElseGet(() -> algorithm.start(Randomness.bitsOf(seed)));
  }

  /** Tests so many numbers, and steps no further than a limit in search of the period. */
  public GeneratorQuality examine(int numbers, long mostSteps) {
    return GeneratorQuality.of(algorithm, start(), numbers, mostSteps);
  }

  /** Returns its settings and its test results as JSON. */
  public String toJson(GeneratorQuality found) {
    return RecordJson.write(
        PlainJson.map(
            "generator", settings(),
            "numbers", found.numbers(),
            "passes", found.passes(),
            "period",
                PlainJson.map(
                    "theory", found.theory().map(Period::toString),
                    "measured", found.measuredPeriod().stream().boxed().findFirst(),
                    "steps", found.stepped()),
            "uniformity",
                found.cells().stream()
                    .map(
                        test ->
                            PlainJson.map(
                                "dimensions", test.dimensions(),
                                "cells_per_side", test.perSide(),
                                "chi_square", test.result().statistic(),
                                "p_value", test.result().pValue(),
                                "passes", test.passes()))
                    .toList(),
            "correlations",
                found.correlations().stream()
                    .map(
                        test ->
                            PlainJson.map(
                                "lag", test.lag(),
                                "mean", test.estimate().mean(),
                                "low", test.estimate().low(),
                                "high", test.estimate().high(),
                                "p_value", test.pValue(),
                                "passes", test.passes()))
                    .toList(),
            "planes",
                found
                    .planes()
                    .map(
                        planes ->
                            PlainJson.map(
                                "normal",
                                List.of(planes.x(), planes.y(), planes.z()),
                                "count",
                                planes.count())),
            "warnings", warnings));
  }
}
