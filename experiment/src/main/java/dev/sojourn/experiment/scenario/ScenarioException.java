package dev.sojourn.experiment.scenario;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** A scenario cannot be run. It lists every mistake that was found, a line each. */
public final class ScenarioException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  /** Takes the mistakes, which become the lines of its message. */
  public ScenarioException(Collection<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** Returns every mistake that was found, each with its place. */
  public List<Problem> problems() {
    return problems;
  }
}
