package dev.sojourn.experiment;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.experiment.binding.SettingsWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** One value for each parameter of a sweep. */
public final class SweepPoint {
  private final Map<Parameter<?>, Integer> positions;

  SweepPoint(Map<Parameter<?>, Integer> positions) {
    this.positions = positions;
  }

  /** Returns a swept parameter's value at this point. */
  public <T> T get(Parameter<T> parameter) {
    Integer position = positions.get(parameter);
    checkArgument(
        position != null, "the parameter '%s' is not part of this sweep", parameter.name());
    return parameter.values().get(position);
  }

  Map<String, Object> byName() {
    Map<String, Object> values = new LinkedHashMap<>();
    positions
        .keySet()
        .forEach(
            parameter -> values.put(parameter.name(), SettingsWriter.writeValue(get(parameter))));
    return values;
  }
}
