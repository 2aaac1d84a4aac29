package dev.sojourn.experiment.results;

import static com.google.common.base.Preconditions.checkState;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an experiment found.
 *
 * @param scenario the input with its defaults filled in, as maps, lists and plain values
 * @param points in the order of the sweep; there is one if nothing is swept
 */
public record Results(Map<String, Object> scenario, List<PointResult> points, Recording recording) {
  /** Copies the scenario and the points. */
  public Results {
    scenario = Collections.unmodifiableMap(new LinkedHashMap<>(scenario));
    points = List.copyOf(points);
  }

  /** Makes results of which nothing was recorded. */
  public Results(Map<String, Object> scenario, List<PointResult> points) {
    this(scenario, points, Recording.NONE);
  }

  /** Returns the same estimates with another recording. */
  public Results withRecording(Recording value) {
    return new Results(scenario, points, value);
  }

  /**
   * Returns the names of the parameters that differ between points, those that failed included. One
   * that moves with another is left out.
   */
  public List<String> sweptParameters() {
    boolean hasFailures =
        points.get(0).warnings().stream().anyMatch(warning -> warning.code().equals("failed"));
    Map<?, ?> sweep =
        hasFailures && scenario.get("sweep") instanceof Map<?, ?> all ? all : Map.of();
    Map<?, ?> lists = scenario.get("sweep") instanceof Map<?, ?> written ? written : Map.of();
    return points.get(0).parameters().keySet().stream()
        .filter(name -> !(lists.get(name) instanceof Map<?, ?> list && list.containsKey("with")))
        .filter(
            name ->
                sweep.containsKey(name)
                    || points.stream().map(point -> point.parameters().get(name)).distinct().count()
                        > 1)
        .toList();
  }

  /**
   * Returns the points of a sweep over files, in one set for each combination of the other
   * parameters. The list is empty if no files were swept.
   */
  public List<FileSet> across() {
    if (scenario.get("sweep") instanceof Map<?, ?> sweep) {
      for (Map.Entry<?, ?> swept : sweep.entrySet()) {
        if (swept.getValue() instanceof Map<?, ?> value
            && value.get("files") instanceof List<?> files) {
          return FileSet.of(points, swept.getKey().toString(), files.size());
        }
      }
    }
    return List.of();
  }

  /**
   * Returns the point of an experiment with no sweep.
   *
   * @throws IllegalStateException if there are several
   */
  public PointResult onlyPoint() {
    checkState(points.size() == 1, "there are %s points; use points()", points.size());
    return points.get(0);
  }
}
