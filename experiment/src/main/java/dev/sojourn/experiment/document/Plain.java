package dev.sojourn.experiment.document;

import dev.sojourn.experiment.results.Warning;
import java.util.Map;
import java.util.TreeMap;

/** Values as the JSON writers take them. */
public final class Plain {
  private Plain() {}

  public static Map<String, String> of(Warning warning) {
    return new TreeMap<>(Map.of("code", warning.code(), "message", warning.message()));
  }
}
