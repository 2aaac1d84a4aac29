package dev.sojourn.experiment.results;

import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.support.CrossedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The points of a sweep over files that differ in nothing but their file. */
public final class FileSet {
  /** The code of the warning that a file was set aside. The first point has one for each. */
  public static final String BAD_FILE = "bad-file";

  private final String fileParameter;
  private final Map<String, Object> parameters;
  private final Map<String, PointResult> points;
  private final int named;
  private final double confidence;

  private FileSet(
      String fileParameter,
      Map<String, Object> parameters,
      Map<String, PointResult> points,
      int named) {
    this.fileParameter = fileParameter;
    this.parameters = Collections.unmodifiableMap(parameters);
    this.points = Collections.unmodifiableMap(points);
    this.named = named;
    confidence = points.values().iterator().next().run().confidence().value();
  }

  /** Takes the name of the swept parameter, and how many files it named. */
  static List<FileSet> of(List<PointResult> points, String fileParameter, int named) {
    Map<Map<String, Object>, Map<String, PointResult>> groups = new LinkedHashMap<>();
    for (PointResult point : points) {
      Map<String, Object> others = new LinkedHashMap<>(point.parameters());
      String file = String.valueOf(others.remove(fileParameter));
      groups.computeIfAbsent(others, unused -> new LinkedHashMap<>()).put(file, point);
    }
    return groups.entrySet().stream()
        .map(group -> new FileSet(fileParameter, group.getKey(), group.getValue(), named))
        .toList();
  }

  /** Returns the name of the parameter that sweeps the files. */
  public String fileParameter() {
    return fileParameter;
  }

  /** Returns the values of the other parameters. */
  public Map<String, Object> parameters() {
    return parameters;
  }

  /** Returns the points by their files' names, in the order of the sweep. */
  public Map<String, PointResult> points() {
    return points;
  }

  /** Returns how many of the sweep's files have no point here, as when set aside or failed. */
  public int leftOut() {
    return Math.max(0, named - points.size());
  }

  /**
   * Returns what was measured. A flow or link that only one of several files has is left out, since
   * each capture that is split has flows of its own.
   */
  public List<Figure> figures() {
    return figuresIn("");
  }

  /** Returns the same, and then what was measured in each window. */
  List<Figure> figuresWithWindows() {
    return Stream.concat(
            Stream.of(""),
            points.values().stream().flatMap(point -> point.windows().keySet().stream()))
        .distinct()
        .flatMap(window -> figuresIn(window).stream())
        .toList();
  }

  private List<Figure> figuresIn(String window) {
    List<PointResult> parts =
        points.values().stream()
            .filter(point -> window.isEmpty() || point.windows().containsKey(window))
            .map(point -> point.during(window))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (Scope scope : Scope.values()) {
      Map<String, List<Estimates>> rows = new LinkedHashMap<>();
      for (PointResult point : parts) {
        point
            .all(scope)
            .forEach(
                (name, row) -> rows.computeIfAbsent(name, unused -> new ArrayList<>()).add(row));
      }
      rows.forEach(
          (name, alike) -> {
            if (alike.size() > 1 || points.size() == 1) {
              alike.stream()
                  .flatMap(row -> row.metrics().stream())
                  .distinct()
                  .forEach(metric -> figures.add(new Figure(scope, name, metric, window)));
            }
          });
    }
    return figures;
  }

  /** Returns a figure's distribution across the files, unless none has a value. */
  public Optional<Spread> find(Figure figure) {
    CrossedSample sample = new CrossedSample();
    for (PointResult point : points.values()) {
      point
          .find(figure)
          .map(Estimate::mean)
          .filter(Double::isFinite)
          .ifPresent(
              mean ->
                  sample.add(
                      mean, point.estimatesOf(figure).orElseThrow().observations(figure.metric())));
    }
    double[] values = sample.values();
    if (values.length == 0) {
      return Optional.empty();
    }
    Metric.Unit unit = figure.metric().unit();
    boolean isSigned =
        (unit == Metric.Unit.NUMBER && !Metric.builtIn(figure.scope()).contains(figure.metric()))
            || Arrays.stream(values).anyMatch(value -> value < 0);
    boolean isShare =
        unit == Metric.Unit.RATIO && Arrays.stream(values).allMatch(value -> value <= 1);
    double reach = sample.halfWidth(confidence);
    Estimate mean =
        new Estimate(sample.mean(), sample.mean() - reach, sample.mean() + reach, values.length)
            .limitedTo(
                isSigned ? Double.NEGATIVE_INFINITY : 0, isShare ? 1 : Double.POSITIVE_INFINITY);
    return Optional.of(
        new Spread(Arrays.stream(values).boxed().toList(), mean, points.size() - values.length));
  }
}
