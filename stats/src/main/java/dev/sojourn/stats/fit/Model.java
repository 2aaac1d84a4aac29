package dev.sojourn.stats.fit;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A kind and its settings, as a scenario would give them. A value is a number, a boolean, an {@link
 * Amount}, another model, or a list of these.
 *
 * @param type empty for settings that are no kind
 */
public record Model(String type, Map<String, Object> settings) {
  /** A number in the unit of the data. */
  public record Amount(double value) {}

  /** Takes keys and their values in turn. */
  public static Model of(String type, Object... keysAndValues) {
    Map<String, Object> settings = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return new Model(type, settings);
  }

  static Amount amount(double value) {
    return new Amount(value);
  }
}
