package dev.sojourn.experiment.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;

/**
 * Writes maps, lists and plain values as YAML. Empty lists are left out, as a person would leave
 * them.
 */
public final class YamlText {
  private YamlText() {}

  public static String of(List<String> comments, Map<String, Object> document) {
    String head =
        comments.stream()
            .map(
                line -> "# " + line.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]", " ") + "\n")
            .collect(Collectors.joining());
    return head
        + "\n"
        + new Dump(DumpSettings.builder().setWidth(120).setSplitLines(false).build())
            .dumpToString(plain(document));
  }

  private static Object plain(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, inner) -> {
            if (!List.of().equals(inner)) {
              copy.put(key.toString(), plain(inner));
            }
          });
      return copy;
    } else if (value instanceof List<?> list) {
      return list.stream().map(YamlText::plain).collect(Collectors.toCollection(ArrayList::new));
    }
    return value instanceof Integer
            || value instanceof Long
            || value instanceof Double
            || value instanceof Boolean
        ? value
        : value.toString();
  }
}
