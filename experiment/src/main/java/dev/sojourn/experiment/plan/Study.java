package dev.sojourn.experiment.plan;

import java.util.List;
import java.util.Map;

/**
 * Every point of a sweep, checked and ready to run.
 *
 * @param scenario the input with its defaults filled in
 */
public record Study(List<Plan> points, Map<String, Object> scenario) {
  /** The version of the scenario format. */
  public static final int FORMAT_VERSION = 1;

  /** Returns whether a parameter sweeps files. */
  public boolean sweepsFiles() {
    return scenario.get("sweep") instanceof Map<?, ?> sweep
        && sweep.values().stream()
            .anyMatch(values -> values instanceof Map<?, ?> map && map.containsKey("files"));
  }
}
