package dev.sojourn.experiment.document;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.util.List;

/** A line of a file, or with line 0 a whole file or a command-line option. */
public record Location(String source, int line) {
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }

  public Problem problem(String message) {
    return new Problem(toString(), "", message);
  }

  public ScenarioException refusal(String message) {
    return new ScenarioException(List.of(problem(message)));
  }
}
