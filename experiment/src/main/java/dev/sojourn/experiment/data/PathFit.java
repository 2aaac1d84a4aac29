package dev.sojourn.experiment.data;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.path.Repeat;
import dev.sojourn.experiment.results.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A link that models a measured path, and how well it repeats the measurement.
 *
 * @param model the link's settings as a scenario gives them, without those that nothing is known of
 * @param faults its faults, on the link from a to b
 * @param unknown what the data cannot tell and why, by "bandwidth", "delay", "queue", "jitter" or
 *     "loss"; the model may still hold a bound for it
 * @param recorded figures of the measurement, by keys that end in their units
 * @param simulated the same figures, measured on the model
 * @param verdict what was found and how it was checked, in sentences
 * @param warnings reasons not to trust the model, and what was assumed
 */
public record PathFit(
    Map<String, Object> model,
    List<Map<String, Object>> faults,
    Map<String, String> unknown,
    Map<String, Double> recorded,
    Map<String, Double> simulated,
    List<String> verdict,
    List<Warning> warnings) {

  /** Returns each figure's relative error, or for a ratio the simulated less the recorded. */
  public Map<String, Double> errors() {
    Map<String, Double> errors = new LinkedHashMap<>();
    recorded.forEach(
        (key, value) ->
            errors.put(key, Repeat.error(key, value, simulated.getOrDefault(key, Double.NaN))));
    return errors;
  }

  /** Returns what {@code sojourn fit --as path --json} prints. */
  public String toJson() {
    return RecordJson.write(
        PlainJson.map(
            "model", model,
            "faults", faults,
            "unknown", unknown,
            "recorded", recorded,
            "simulated", simulated,
            "errors", errors(),
            "verdict", verdict,
            "warnings", warnings));
  }
}
