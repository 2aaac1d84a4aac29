package dev.sojourn.experiment.document;

import dev.sojourn.settings.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value in a YAML or JSON document. Scalars stay text until a setting gives them a type. */
public sealed interface Node {
  Location place();

  /** Text; if it is not quoted it may also be a number, a boolean or null. */
  record Scalar(String text, boolean isQuoted, Location place) implements Node {
    public boolean spellsNull() {
      return !isQuoted && (text.equals("null") || text.equals("~"));
    }
  }

  /** A key with nothing after it, or JSON's null. */
  record Empty(boolean isJsonNull, Location place) implements Node {}

  /** A list. */
  record Items(List<Node> items, Location place) implements Node {}

  /** A map, in the order written. */
  record Pairs(Map<String, Pair> pairs, Location place) implements Node {
    public static Pairs none(Location place) {
      return new Pairs(Map.of(), place);
    }

    public @Nullable Node get(String key) {
      Pair pair = pairs.get(key);
      return pair == null ? null : pair.value();
    }

    /** Returns a copy with a key set, or removed if the value is null. */
    public Pairs with(String key, @Nullable Node value) {
      Map<String, Pair> changed = new LinkedHashMap<>(pairs);
      changed.compute(key, (unused, old) -> value == null ? null : new Pair(value.place(), value));
      return new Pairs(changed, place);
    }
  }

  /** Where a value should have been, and why there is none. */
  record Broken(String problem, Location place) implements Node {}

  /** A map's value, and the place of its key. */
  record Pair(Location keyPlace, Node value) {}

  /**
   * Returns the place of the setting that a path leads to, or else of the nearest that holds it.
   */
  default Location placeOf(List<Object> path) {
    Node node = this;
    Location place = place();
    for (Object step : path) {
      // A list may be written as its one item.
      if (node instanceof Pairs && step.equals(0)) {
        continue;
      }
      if (node instanceof Items list
          && step instanceof Integer index
          && index < list.items().size()) {
        node = list.items().get(index);
        place = node.place();

      } else if (node instanceof Pairs map && step instanceof String key) {
        // A misspelt key is read as the key that was meant, so its mistakes come under that name.
        Pair pair =
            map.pairs()
                .get(
                    map.pairs().containsKey(key)
                        ? key
                        : Suggestions.closest(key, map.pairs().keySet()).orElse(key));
        if (pair == null) {
          break;
        }
        node = pair.value();
        boolean isFromOption = !node.place().source().equals(pair.keyPlace().source());
        place =
            node instanceof Scalar || node instanceof Broken || isFromOption
                ? node.place()
                : pair.keyPlace();
      } else {
        break;
      }
    }
    return place;
  }
}
