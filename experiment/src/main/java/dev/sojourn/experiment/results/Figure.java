package dev.sojourn.experiment.results;

/**
 * One metric of one flow, link direction, protocol or medium, or of the total.
 *
 * @param window the name of a window of the run, or empty for all the measured time
 */
public record Figure(Scope scope, String name, Metric metric, String window) {
  /** Makes one of all the measured time. */
  public Figure(Scope scope, String name, Metric metric) {
    this(scope, name, metric, "");
  }

  /** Returns the same figure in a window. */
  public Figure during(String windowName) {
    return new Figure(scope, name, metric, windowName);
  }

  /** Returns text such as {@code delay_s of the flow voice}. */
  @Override
  public String toString() {
    return metric
        + " of "
        + (scope == Scope.TOTAL ? "all flows" : "the " + scope + " " + name)
        + (window.isEmpty() ? "" : " in the window " + window);
  }
}
