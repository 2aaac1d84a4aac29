package dev.sojourn.experiment.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the figures to compare: those that the user names, or else the usual ones. */
public final class ComparedFigures {
  private static final List<Metric> USUAL_OF_LINKS =
      List.of(Metric.UTILIZATION, Metric.QUEUE_LENGTH, Metric.WAITING, Metric.QUEUE_DROPS);

  private static final int MOST_STATIONS = 3;

  private static final int MOST_FLOWS = 3;

  /** What flows are there for, where they have it, and which their total lacks. */
  private static final Set<String> OF_APPLICATIONS =
      Set.of(
          "fct_s",
          "collective_s",
          "response_s",
          "page_s",
          "exchange_s",
          "qoe",
          "bitrate_bps",
          "stall_s",
          "switches");

  private ComparedFigures() {}

  /** Returns whether a flow's metric is one that its application is judged by. */
  public static boolean isOfApplication(Metric metric) {
    return OF_APPLICATIONS.contains(metric.key());
  }

  /** If the user names nothing, a few flows also get their applications' figures. */
  static List<Figure> acrossFiles(
      List<String> windows,
      List<PointResult> all,
      Map<Scope, List<String>> subjects,
      List<String> keys) {
    List<Figure> figures = new ArrayList<>(during(windows, all, subjects, keys));
    if (keys.isEmpty()
        && windows.isEmpty()
        && subjects.values().stream().allMatch(List::isEmpty)
        && all.get(0).flows().size() <= MOST_FLOWS) {
      all.get(0).flows().keySet().stream()
          .flatMap(flow -> offered(all, Scope.FLOW, flow).stream())
          .filter(figure -> isOfApplication(figure.metric()))
          .forEach(figures::add);
    }
    return figures;
  }

  static List<Figure> during(
      List<String> windows,
      List<PointResult> points,
      Map<Scope, List<String>> subjects,
      List<String> keys) {
    List<Figure> figures = new ArrayList<>();
    for (String window : windows.isEmpty() ? Set.of("") : new LinkedHashSet<>(windows)) {
      checkArgument(
          window.isEmpty()
              || Stream.of(Scope.PROTOCOL, Scope.MEDIUM, Scope.STATION)
                  .allMatch(scope -> subjects.getOrDefault(scope, List.of()).isEmpty()),
          "a window has figures only of flows, links and the total");
      try {
        of(points.stream().map(point -> point.during(window)).toList(), subjects, keys)
            .forEach(figure -> figures.add(figure.during(window)));
      } catch (NoSuchElementException unknown) {
        throw new IllegalArgumentException(unknown.getMessage(), unknown);
      }
    }
    return figures;
  }

  static List<Figure> of(
      List<PointResult> points, Map<Scope, List<String>> subjects, List<String> keys) {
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
              || figure.metric().equals(Metric.ON_TIME_RATIO)
              || isOfApplication(figure.metric())
              || (figure.scope() == Scope.TOTAL
                  && !Metric.OF_TOTAL.contains(figure.metric())
                  && !List.of(Metric.EVENTS, Metric.ON_TIME, Metric.LATE)
                      .contains(figure.metric()));
      case LINK -> USUAL_OF_LINKS.contains(figure.metric());
      case STATION ->
          USUAL_OF_LINKS.contains(figure.metric()) || !Metric.OF_STATIONS.contains(figure.metric());
      case PROTOCOL, MEDIUM -> true;
    };
  }
}
