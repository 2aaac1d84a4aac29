package dev.sojourn.settings;

import java.util.List;

/**
 * Something noticed about a scenario.
 *
 * @param path the keys and list positions that lead to the setting it is about
 * @param code a short fixed name that programs can test for, on warnings; otherwise empty
 */
public record Finding(Level level, List<Object> path, String code, String message) {
  /** How much a finding matters. */
  public enum Level {
    /** The scenario cannot run. */
    ERROR,
    /** The scenario runs, but perhaps not as its author meant. */
    WARNING,
    /** A fact that follows from the settings. */
    NOTE
  }

  /** Copies its lists, so that it cannot change. */
  public Finding {
    path = List.copyOf(path);
  }

  /** Returns the path as text, such as {@code flows[0].load.rate}. */
  public String pathText() {
    StringBuilder text = new StringBuilder();
    for (Object step : path) {
      if (step instanceof Integer) {
        text.append('[').append(step).append(']');
      } else {
        text.append(text.isEmpty() ? "" : ".").append(step);
      }
    }
    return text.toString();
  }
}
