package dev.sojourn.report.page;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.report.text.RunText;
import dev.sojourn.report.text.ValueNames;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page is drawn from, thinned so that it stays small enough to mail. */
final class PageData {
  private static final int MOST_POINTS = 500;
  private static final int MOST_ROWS = 3000;
  private static final int MOST_POINTS_IN_DETAIL = 40;
  private static final int MOST_ITEMS_OF_SCENARIO = 200;

  private final Results results;
  private final List<String> thinned = new ArrayList<>();

  PageData(Results results) {
    this.results = results;
  }

  Map<String, Object> toMap() {
    Map<String, Object> recording = results.recording().data();
    List<FileSet> sets = results.points().size() > 1 ? results.across() : List.of();
    int most = sets.isEmpty() ? MOST_POINTS : MOST_POINTS_IN_DETAIL;
    List<PointResult> points = results.points().subList(0, Math.min(most, results.points().size()));
    if (points.size() < results.points().size()) {
      thinned.add(
          (sets.isEmpty() ? "These are" : "The points in detail are")
              + " the first "
              + most
              + " of "
              + results.points().size()
              + " points.");
    }
    if (points.size() > MOST_POINTS_IN_DETAIL) {
      thinned.add(
          "Histograms and running means are kept for the first "
              + MOST_POINTS_IN_DETAIL
              + " points.");
    }
    int rows = Math.max(2, MOST_ROWS / 2 / points.size());
    Map<Scope, List<String>> keptOfFirst = new EnumMap<>(Scope.class);
    RecordingBudget recorded = new RecordingBudget(recording, points, thinned);
    return PlainJson.map(
        "title",
        recording.getOrDefault("title", "Results"),
        "sojourn",
        recording.getOrDefault("sojourn", ""),
        "command",
        recording.getOrDefault("command", ""),
        "story",
        recording.getOrDefault("story", List.of()),
        "violation",
        recording.getOrDefault("violation", Optional.empty()),
        "run",
        sets.isEmpty()
            ? RunText.describeRun(results.points())
            : RunText.describeLength(results.points()),
        "across",
        sets.isEmpty() ? Optional.empty() : new AcrossData(results, sets, thinned).toMap(),
        "scenario",
        shortened(results.scenario()),
        "swept",
        results.sweptParameters(),
        "names",
        results.sweptParameters().stream().map(name -> namesOf(name, points)).toList(),
        "points",
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    new PointData(
                            points.get(i),
                            rows,
                            i < MOST_POINTS_IN_DETAIL ? points.size() : 0,
                            keptOfFirst)
                        .toMap())
            .toList(),
        "networks",
        recorded.networks,
        "recorded",
        recorded.points,
        "thinned",
        thinned.stream().distinct().toList());
  }

  /** Returns a parameter's values that have a shorter name, each as its text and that name. */
  private static List<List<String>> namesOf(String parameter, List<PointResult> points) {
    return ValueNames.shorter(parameter, points.stream().map(PointResult::parameters).toList())
        .entrySet()
        .stream()
        .map(each -> List.of(each.getKey(), each.getValue()))
        .toList();
  }

  private Object shortened(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, inner) -> copy.put(key, shortened(inner)));
      return copy;
    } else if (value instanceof List<?> list) {
      Stream<Object> rest =
          list.size() > MOST_ITEMS_OF_SCENARIO
              ? Stream.of("… and " + (list.size() - MOST_ITEMS_OF_SCENARIO) + " more")
              : Stream.empty();
      if (list.size() > MOST_ITEMS_OF_SCENARIO) {
        thinned.add("The scenario's long lists are cut at " + MOST_ITEMS_OF_SCENARIO + " items.");
      }
      return Stream.concat(list.stream().limit(MOST_ITEMS_OF_SCENARIO).map(this::shortened), rest)
          .toList();
    }
    return value;
  }
}
