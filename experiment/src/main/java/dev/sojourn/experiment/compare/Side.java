package dev.sojourn.experiment.compare;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A point to compare, and what to call it.
 *
 * @param saturates whether any of its loads makes messages on demand
 */
public record Side(String label, PointResult point, boolean saturates) {
  /** Returns the points of some results, each called by the values that tell it from the others. */
  public static List<Side> of(Results results) {
    return of(results, results.points(), results.sweptParameters());
  }

  /**
   * Returns the sets of a sweep over files, each as its points by their files' names. All points of
   * a set are called by the values that tell it from the other sets.
   */
  public static List<Map<String, Side>> byFile(Results results) {
    List<FileSet> sets = results.across();
    List<String> swept = new ArrayList<>(results.sweptParameters());
    sets.forEach(set -> swept.remove(set.fileParameter()));
    List<Map<String, Side>> all = new ArrayList<>();
    for (FileSet set : sets) {
      Map<String, Side> sides = new LinkedHashMap<>();
      set.points()
          .forEach((file, point) -> sides.put(file, of(results, List.of(point), swept).get(0)));
      all.add(sides);
    }
    return all;
  }

  private static List<Side> of(Results results, List<PointResult> points, List<String> swept) {
    boolean alwaysSaturates = saturates(results.scenario().get("flows"));
    List<Side> sides = new ArrayList<>();
    for (PointResult point : points) {
      Function<String, String> value = name -> text(requireNonNull(point.parameters().get(name)));
      boolean isWord =
          swept.size() == 1
              && value.apply(swept.get(0)).matches("\\p{L}[\\p{L}\\d-]*")
              && !(point.parameters().get(swept.get(0)) instanceof Boolean);
      String label =
          isWord
              ? value.apply(swept.get(0))
              : swept.stream()
                  .map(name -> name + "=" + value.apply(name))
                  .collect(Collectors.joining(", "));
      sides.add(
          new Side(
              label.isEmpty() && points.size() > 1 ? "point " + (sides.size() + 1) : label,
              point,
              alwaysSaturates || saturates(point.parameters())));
    }
    return sides;
  }

  private static boolean saturates(@Nullable Object settings) {
    if (settings instanceof Map<?, ?> map) {
      return "saturate".equals(map.get("type")) || saturates(map.values());
    }
    return settings instanceof Collection<?> items && items.stream().anyMatch(Side::saturates);
  }

  /**
   * Finds a point by its number from 1, or by values such as {@code rate=8Mbps,congestion=reno}.
   *
   * @throws IllegalArgumentException unless that picks out exactly one
   */
  public static Side choose(List<Side> sides, String choice) {
    List<Side> fitting =
        choice.matches("\\d{1,9}")
            ? IntStream.range(0, sides.size())
                .filter(i -> i + 1 == Integer.parseInt(choice))
                .mapToObj(sides::get)
                .toList()
            : sides.stream()
                .filter(
                    side ->
                        side.label.equals(choice)
                            || Stream.of(choice.split(",", -1)).allMatch(side::has))
                .toList();
    if (fitting.size() != 1) {
      throw new IllegalArgumentException(
          "'"
              + choice
              + "' fits "
              + fitting.size()
              + " points; give a number from 1 to "
              + sides.size()
              + ", or "
              + Suggestions.choices(
                  (fitting.isEmpty() ? sides : fitting)
                      .stream().map(side -> "'" + side.label + "'").toList()));
    }
    return fitting.get(0);
  }

  private boolean has(String term) {
    return point.parameters().entrySet().stream()
        .anyMatch(
            entry ->
                namesOf(entry.getValue())
                    .anyMatch(
                        name ->
                            term.strip().equals(name)
                                || term.strip().equals(entry.getKey() + "=" + name)));
  }

  /** A kind with settings also answers to its type, or to its source file's name. */
  private static Stream<String> namesOf(Object value) {
    Object kind =
        value instanceof Map<?, ?> map
            ? map.containsKey("type") ? map.get("type") : map.get("source")
            : null;
    return Stream.concat(
        Stream.of(text(value)),
        Stream.ofNullable(kind).map(name -> name.toString().replaceFirst(".*[/\\\\]", "")));
  }

  private static String text(Object value) {
    return value instanceof Map<?, ?> || value instanceof List<?>
        ? PlainJson.onOneLine(value).replace("\"", "")
        : value.toString();
  }
}
