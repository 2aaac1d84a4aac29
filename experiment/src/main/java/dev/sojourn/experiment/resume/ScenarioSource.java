package dev.sojourn.experiment.resume;

import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.file.ScenarioFile;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.watchdog.Watchdog;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A scenario file, and what was changed in reading it. */
public record ScenarioSource(
    Path file, Map<String, String> settings, @Nullable Long seed, List<Path> classPath) {
  /** A study, every file that it was made from, and the scenario's {@link ScenarioFile#digest}. */
  public record Reading(Study study, Set<Path> inputs, String digest) {}

  /** Reads the scenario. The function maps each path to where that file is now. */
  public Reading read(UnaryOperator<Path> relocate) {
    return Watchdog.call(() -> readWatched(relocate));
  }

  private Reading readWatched(UnaryOperator<Path> relocate) {
    ScenarioSource moved = withPaths(relocate);
    ScenarioFile scenario = new ScenarioFile(moved.file);
    settings.forEach(scenario::set);
    if (seed != null) {
      scenario.setSeed(seed);
    }
    Kinds kinds = new Kinds(moved.classPath);
    Set<Path> inputs = new LinkedHashSet<>(List.of(moved.file));
    Study study = scenario.study(kinds, relocate, inputs::add);
    inputs.addAll(kinds.sourceFiles());
    inputs.addAll(moved.classPath);
    return new Reading(study, inputs, scenario.digest());
  }

  ScenarioSource withPaths(UnaryOperator<Path> change) {
    return new ScenarioSource(
        change.apply(file), settings, seed, classPath.stream().map(change).toList());
  }

  String seedText() {
    return seed == null ? "none" : seed.toString();
  }
}
