package dev.sojourn.experiment;

import dev.sojourn.experiment.resume.ScenarioSource;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file with some of its values changed. */
public final class ScenarioReader {
  private final Path file;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private List<Path> classPath = List.of();
  private @Nullable Long seed;

  ScenarioReader(Path file) {
    this.file = file;
  }

  /**
   * Gives a value, written as in YAML, to a parameter or to a setting such as {@code run.duration}.
   * A swept parameter then takes only this value.
   */
  public ScenarioReader set(String name, String value) {
    settings.put(name, value);
    return this;
  }

  /**
   * Adds jars, or folders of classes, whose kinds the file may name and its Java sources may use.
   */
  public ScenarioReader classPath(List<Path> jars) {
    classPath = List.copyOf(jars);
    return this;
  }

  /** Replaces the file's seed. */
  public ScenarioReader seed(long value) {
    seed = value;
    return this;
  }

  /**
   * Reads and checks the file, and those that it names. Java sources among them are compiled and
   * run.
   *
   * @throws ScenarioException with every mistake and its line
   */
  public Experiment read() {
    ScenarioSource source =
        new ScenarioSource(file, new LinkedHashMap<>(settings), seed, classPath);
    ScenarioSource.Reading reading = source.read(UnaryOperator.identity());
    return new Experiment(
        reading.study(), new Experiment.Origin(source, reading.inputs(), reading.digest()));
  }
}
