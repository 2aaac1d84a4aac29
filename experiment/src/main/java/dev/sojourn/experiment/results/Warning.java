package dev.sojourn.experiment.results;

import java.util.Map;
import java.util.TreeMap;

/**
 * A reason to look twice at a result.
 *
 * @param code a short fixed name that programs can test for
 */
public record Warning(String code, String message) {
  /** Returns it as JSON has it. */
  public Map<String, String> toMap() {
    return new TreeMap<>(Map.of("code", code, "message", message));
  }
}
