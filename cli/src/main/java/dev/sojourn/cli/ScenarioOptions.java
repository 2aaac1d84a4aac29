package dev.sojourn.cli;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.ScenarioReader;
import dev.sojourn.report.text.TerminalText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a scenario. */
final class ScenarioOptions {
  @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Gives a value to a parameter, or to a setting such as run.duration. May be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Replaces the scenario's seed.")
  @Nullable Long seed;

  @CommandLine.Mixin ClassPathOption classPath = new ClassPathOption();

  Experiment read() {
    ScenarioReader reader = Experiment.reader(file).classPath(classPath.paths());
    if (seed != null) {
      reader.seed(seed);
    }
    values().forEach(reader::set);
    return reader.read();
  }

  /** Returns what --set gives. */
  Map<String, String> values() {
    Map<String, String> values = NamedValues.of(settings, "--set");
    if (seed != null && values.containsKey("seed")) {
      throw new UsageException(
          "'seed' is set twice; to try several values, sweep it in the scenario");
    }
    return values;
  }

  /** Returns the command that would run the same scenario again, to which more may be added. */
  List<String> runCommand() {
    List<String> words = new ArrayList<>(List.of("sojourn", "run", file.toString()));
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    classPath.entries.forEach(entry -> words.addAll(List.of("--classpath", entry)));
    words.addAll(seed == null ? List.of() : List.of("--seed", seed.toString()));
    return words;
  }

  String stem() {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  String name() {
    return TerminalText.of(String.valueOf(file.getFileName()));
  }
}
