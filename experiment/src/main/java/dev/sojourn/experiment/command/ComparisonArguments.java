package dev.sojourn.experiment.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Side;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.settings.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's words into what is to be compared. Each method throws {@link
 * IllegalArgumentException} with the cause and the remedy.
 */
public final class ComparisonArguments {
  private static final List<Metric> USUAL_OF_LINKS =
      List.of(Metric.UTILIZATION, Metric.QUEUE_LENGTH, Metric.WAITING, Metric.QUEUE_DROPS);

  private static final int MOST_STATIONS = 3;

  private ComparisonArguments() {}

  /**
   * Reads one or two result folders. With no points chosen, two folders are compared point by
   * point, and the points of one across a parameter, which by default is the first that is swept.
   */
  public static List<Comparison.Pair> pairs(
      List<Path> folders, List<String> points, @Nullable String by) {
    List<List<Side>> all = folders.stream().map(folder -> sides(folder, folders)).toList();
    List<Side> first = all.get(0);
    List<Side> last = all.get(all.size() - 1);
    if (by != null && (all.size() > 1 || !points.isEmpty())) {
      throw new IllegalArgumentException(
          "--by pairs the points of one sweep; give one folder, and no --points");
    } else if (!points.isEmpty()) {
      return IntStream.range(0, points.size() / 2)
          .mapToObj(
              i ->
                  new Comparison.Pair(
                      Side.choose(first, points.get(2 * i)),
                      Side.choose(last, points.get(2 * i + 1))))
          .toList();
    } else if (all.size() == 1 && first.size() == 1) {
      throw new IllegalArgumentException(
          folders.get(0) + " has one point; give a second folder, or results of a sweep");
    } else if (all.size() == 1) {
      return across(first, by);
    } else if (first.size() == 1) {
      return last.stream().map(side -> new Comparison.Pair(first.get(0), side)).toList();
    }
    List<Comparison.Pair> pairs =
        IntStream.range(0, Math.min(first.size(), last.size()))
            .mapToObj(i -> new Comparison.Pair(first.get(i), last.get(i)))
            .toList();
    List<String> swept = sweptIn(first);
    checkArgument(
        first.size() == last.size() && pairs.stream().allMatch(pair -> agreeOn(swept, pair)),
        "the two sweeps have different points; choose one of each with --points");
    return pairs;
  }

  /** Pairs each point with the first point that differs from it only in one parameter. */
  private static List<Comparison.Pair> across(List<Side> sides, @Nullable String by) {
    List<String> swept = sweptIn(sides);
    if (by != null && !swept.contains(by)) {
      throw new IllegalArgumentException(
          "'" + by + "' is not swept; " + Suggestions.remedy(by, swept));
    }
    String varied = by != null || swept.isEmpty() ? by : swept.get(0);
    Map<Map<String, Object>, Side> baselines = new HashMap<>();
    List<Comparison.Pair> pairs = new ArrayList<>();
    for (Side side : sides) {
      Map<String, Object> rest = new HashMap<>(side.point().parameters());
      rest.remove(varied);
      Side baseline = baselines.putIfAbsent(rest, side);
      if (baseline != null) {
        pairs.add(new Comparison.Pair(baseline, side));
      }
    }
    checkArgument(
        !pairs.isEmpty(), "no two points differ in %s alone; choose two with --points", varied);
    return pairs;
  }

  private static List<String> sweptIn(List<Side> sides) {
    return sides.get(0).point().parameters().keySet().stream()
        .filter(name -> sides.stream().anyMatch(side -> !agreeOn(name, sides.get(0), side)))
        .toList();
  }

  private static boolean agreeOn(List<String> parameters, Comparison.Pair pair) {
    return parameters.stream().allMatch(name -> agreeOn(name, pair.baseline(), pair.other()));
  }

  private static boolean agreeOn(String parameter, Side one, Side other) {
    return Objects.equals(
        one.point().parameters().get(parameter), other.point().parameters().get(parameter));
  }

  private static List<Side> sides(Path folder, List<Path> folders) {
    List<Side> sides = Side.of(ResultFolder.read(folder));
    if (folders.size() == 1) {
      return sides;
    }
    boolean areNamesAlike = folders.stream().map(Path::getFileName).distinct().count() == 1;
    String name = String.valueOf(areNamesAlike ? folder : folder.getFileName());
    return sides.stream()
        .map(
            side ->
                new Side(
                    side.label().isEmpty() ? name : name + " (" + side.label() + ")",
                    side.point(),
                    side.saturates()))
        .toList();
  }

  /** Takes names by scope, or none for the total; and metrics' keys, or none for the usual ones. */
  public static List<Figure> figures(
      List<Comparison.Pair> pairs, Map<Scope, List<String>> subjects, List<String> keys) {
    List<PointResult> points =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.baseline().point(), pair.other().point()))
            .toList();
    boolean isTotal = subjects.values().stream().allMatch(List::isEmpty);
    List<Figure> offered = new ArrayList<>();
    for (Scope scope : Scope.values()) {
      for (String name :
          scope == Scope.TOTAL && isTotal ? List.of("") : subjects.getOrDefault(scope, List.of())) {
        offered.addAll(offered(points, scope, name));
      }
    }
    if (isTotal && points.stream().anyMatch(point -> point.total().find(Metric.DELAY).isEmpty())) {
      // A model in which no customer leaves has only its stations' figures to compare.
      points.get(0).stations().keySet().stream()
          .limit(MOST_STATIONS)
          .forEach(name -> offered.addAll(offered(points, Scope.STATION, name)));
    }
    Set<String> known =
        offered.stream()
            .map(figure -> figure.metric().key())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (String key : keys) {
      if (!known.contains(key)) {
        throw new IllegalArgumentException(
            "unknown metric '"
                + key
                + "'"
                + (isTotal ? " of all flows together (see --flow and --link); " : "; ")
                + Suggestions.remedy(
                    key.equals("resent") ? Metric.RETRANSMISSIONS.key() : key, known));
      }
    }
    return offered.stream()
        .filter(figure -> keys.isEmpty() ? isUsual(figure) : keys.contains(figure.metric().key()))
        .distinct()
        .toList();
  }

  private static List<Figure> offered(List<PointResult> points, Scope scope, String name) {
    List<Estimates> rows =
        points.stream().flatMap(point -> Stream.ofNullable(point.all(scope).get(name))).toList();
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown "
              + scope
              + " '"
              + name
              + "'; "
              + Suggestions.remedy(name, points.get(0).all(scope).keySet()));
    }
    return rows.stream()
        .flatMap(row -> row.metrics().stream())
        .distinct()
        .map(metric -> new Figure(scope, name, metric))
        .toList();
  }

  private static boolean isUsual(Figure figure) {
    return switch (figure.scope()) {
      case TOTAL, FLOW ->
          Comparison.DEFAULT_METRICS.contains(figure.metric())
              || Set.of("fct_s", "response_s").contains(figure.metric().key())
              || (figure.scope() == Scope.TOTAL
                  && !Metric.OF_TOTAL.contains(figure.metric())
                  && !figure.metric().equals(Metric.EVENTS));
      case LINK -> USUAL_OF_LINKS.contains(figure.metric());
      case STATION ->
          USUAL_OF_LINKS.contains(figure.metric()) || !Metric.OF_STATIONS.contains(figure.metric());
      case PROTOCOL, MEDIUM -> true;
    };
  }
}
