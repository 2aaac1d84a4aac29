package dev.sojourn.experiment.file;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The points of a sweep. */
public final class Combinations {
  static final int MOST = 100_000;

  private Combinations() {}

  /** Returns every way to choose one value for each key, with the last key changing fastest. */
  public static <K, V> List<Map<K, V>> of(Map<K, ? extends List<? extends V>> choices) {
    if (choices.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
      throw new IllegalArgumentException(
          "the sweep has more than the limit of " + MOST + " points");
    }
    List<Map<K, V>> combinations = new ArrayList<>();
    for (List<V> values : Lists.<V>cartesianProduct(List.copyOf(choices.values()))) {
      Map<K, V> combination = new LinkedHashMap<>();
      choices.keySet().forEach(key -> combination.put(key, values.get(combination.size())));
      combinations.add(combination);
    }
    return combinations;
  }
}
