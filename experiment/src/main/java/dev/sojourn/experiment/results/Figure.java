package dev.sojourn.experiment.results;

/** One metric of one flow, link direction, protocol or medium, or of the total. */
public record Figure(Scope scope, String name, Metric metric) {
  /** Returns text such as {@code delay_s of the flow voice}. */
  @Override
  public String toString() {
    return metric + " of " + (scope == Scope.TOTAL ? "all flows" : "the " + scope + " " + name);
  }
}
