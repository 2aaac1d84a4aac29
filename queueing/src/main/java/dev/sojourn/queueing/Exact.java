package dev.sojourn.queueing;

/**
 * What theory gives for one metric.
 *
 * @param source such as "M/M/2"
 * @param name the flow's or station's
 * @param metric its key in results
 */
public record Exact(String source, Of of, String name, String metric, double value) {
  /** What a metric is of. */
  public enum Of {
    TOTAL,
    FLOW,
    STATION
  }
}
