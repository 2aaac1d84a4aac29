package dev.sojourn.experiment.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The points of a sweep. */
public final class Combinations {
  private static final int MOST = 100_000;

  private Combinations() {}

  /** Returns every way to choose one value for each key, with the last key changing fastest. */
  public static <K, V> List<Map<K, V>> of(Map<K, ? extends List<? extends V>> choices) {
    if (choices.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
      throw new IllegalArgumentException(
          "the sweep has more than the limit of " + MOST + " points");
    }
    List<Map<K, V>> combinations = List.of(Map.of());
    for (Map.Entry<K, ? extends List<? extends V>> choice : choices.entrySet()) {
      List<Map<K, V>> longer = new ArrayList<>();
      for (Map<K, V> start : combinations) {
        for (V value : choice.getValue()) {
          Map<K, V> combination = new LinkedHashMap<>(start);
          combination.put(choice.getKey(), value);
          longer.add(combination);
        }
      }
      combinations = longer;
    }
    return combinations;
  }
}
