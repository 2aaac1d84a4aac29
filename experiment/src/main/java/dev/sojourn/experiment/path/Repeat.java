package dev.sojourn.experiment.path;

import java.util.Map;

/**
 * A measurement that was made again on a model. Both maps have the same keys, which end in units.
 *
 * @param method what was simulated, in a sentence
 */
public record Repeat(Map<String, Double> recorded, Map<String, Double> simulated, String method) {
  /** Returns the relative error, or for a ratio the difference, since a ratio is often 0. */
  public static double error(String key, double recorded, double simulated) {
    return key.endsWith("_ratio") || recorded == simulated
        ? simulated - recorded
        : simulated / recorded - 1;
  }
}
