package dev.sojourn.experiment.document;

import java.util.Map;
import java.util.TreeMap;

/** Gives a warning the form that it has in every JSON output. */
public final class WarningJson {
  private WarningJson() {}

  public static Map<String, String> of(String code, String message) {
    return new TreeMap<>(Map.of("code", code, "message", message));
  }
}
