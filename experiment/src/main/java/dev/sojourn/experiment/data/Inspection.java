package dev.sojourn.experiment.data;

import dev.sojourn.experiment.document.RecordJson;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a data file holds.
 *
 * @param format its name, as the setting {@code format} takes it
 * @param title the format in words
 * @param facts by their keys in JSON, whose endings give the units; empty where a fact is unknown
 * @param assumptions what had to be assumed, or is amiss
 */
public record Inspection(
    String format, String title, Map<String, Optional<Object>> facts, List<String> assumptions) {
  /** Copies the facts and assumptions, and keeps their order. */
  public Inspection {
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    assumptions = List.copyOf(assumptions);
  }

  /** Returns what {@code sojourn inspect --json} prints. */
  public String toJson() {
    Map<String, Object> all = new LinkedHashMap<>(Map.of("format", format));
    all.putAll(facts);
    all.put("assumptions", assumptions);
    return RecordJson.write(all);
  }
}
