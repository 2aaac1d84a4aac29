package dev.sojourn.formats.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named value in GML or JSON: text, or else a list of further items.
 *
 * @param key empty for an element of a JSON array
 */
record Item(String key, @Nullable String text, List<Item> children, int line) {
  Stream<Item> all(String name) {
    return children.stream().filter(child -> child.key.equalsIgnoreCase(name));
  }

  Optional<Item> first(String... names) {
    return Arrays.stream(names).flatMap(this::all).findFirst();
  }

  boolean isTrue(String name) {
    return first(name).map(Item::flat).filter(Set.of("1", "true", "True")::contains).isPresent();
  }

  /**
   * Returns its text. The parts of a list, such as a tuple that names a node, are joined by commas.
   */
  String flat() {
    return text != null ? text : children.stream().map(Item::flat).collect(Collectors.joining(","));
  }

  /** Copies its values and lists of values, but not the named items inside other items. */
  void copyInto(Map<String, String> attributes, boolean isInLowerCase) {
    for (Item child : children) {
      if (child.children.stream().allMatch(inner -> inner.key.isEmpty())
          && !child.flat().isBlank()) {
        attributes.putIfAbsent(
            isInLowerCase ? child.key.toLowerCase(Locale.ROOT) : child.key, child.flat().strip());
      }
    }
  }
}
