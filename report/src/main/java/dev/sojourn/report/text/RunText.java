package dev.sojourn.report.text;

import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Says how some points were run. */
public final class RunText {
  private RunText() {}

  /** Returns a line on how often and how long some points were run. */
  public static String describeLength(List<PointResult> points) {
    boolean hasSeveral = points.stream().anyMatch(point -> point.replications() > 1);
    String warmup =
        span(points, point -> point.run().warmup().nanos(), nanos -> new Time(nanos).toString());
    return span(points, PointResult::replications, Long::toString)
        + (hasSeveral ? " replications of " : " replication of ")
        + span(points, point -> point.run().duration().nanos(), nanos -> new Time(nanos).toString())
        + (warmup.equals("0s") ? " with no warm-up" : ", measured after " + warmup)
        + ", seed "
        + span(points, PointResult::seed, Long::toString);
  }

  /** Returns a line on how some points were run. */
  public static String describeRun(List<PointResult> points) {
    boolean hasSeveral = points.stream().anyMatch(point -> point.replications() > 1);
    String methods =
        points.stream()
            .map(point -> point.run().method())
            .filter(IntervalMethod::usesOneRun)
            .distinct()
            .map(IntervalMethod::toString)
            .collect(Collectors.joining(" or "));
    boolean hasIntervals = hasSeveral || !methods.isEmpty();
    return describeLength(points)
        + "; "
        + (hasIntervals
            ? "± is a "
                + confidences(points)
                + " confidence interval"
                + (methods.isEmpty() ? "" : " (" + methods + ")")
            : "a single run has no intervals");
  }

  private static String confidences(List<PointResult> points) {
    return points.stream()
        .map(point -> point.run().confidence().toString())
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  private static String span(
      List<PointResult> points, ToLongFunction<PointResult> value, LongFunction<String> text) {
    return Overview.span(points.stream().mapToLong(value), text);
  }
}
