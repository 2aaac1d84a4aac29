package dev.sojourn.experiment.find;

import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Spread;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the results at one value say of a condition's figure: of one point, or across files. */
final class Evidence {
  static final Estimate NO_VALUE = new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);

  /** The code of a warning that a figure had no value, or was not believed. */
  static final String INCOMPLETE = "incomplete";

  /** Some tasks are always under way when a run ends. More than this share of them is a backlog. */
  private static final double MOST_UNFINISHED = 0.1;

  private static final double WORTH_A_WARNING = 0.01;

  private final Results results;
  private final String value;
  private final List<Warning> warnings = new ArrayList<>();

  Evidence(Results results, String value) {
    this.results = results;
    this.value = value;
  }

  /** Returns why estimates that were asked for are missing or too low. */
  List<Warning> warnings() {
    return warnings;
  }

  Estimate estimateFor(Condition condition) {
    Figure figure = condition.figure();
    List<FileSet> sets = results.across();
    if (sets.isEmpty()) {
      PointResult point = results.points().get(0);
      return isTooLow(condition, point, "") ? NO_VALUE : point.find(figure).orElse(NO_VALUE);
    }
    for (Map.Entry<String, PointResult> file : sets.get(0).points().entrySet()) {
      String place = " with " + file.getKey();
      if (isTooLow(condition, file.getValue(), place)) {
        return NO_VALUE;
      }
      if (!Double.isFinite(meanOf(figure, figure.metric(), file.getValue()))) {
        warn(INCOMPLETE, place, figure + " has no value, which counts as not holding");
        return NO_VALUE;
      }
    }
    return sets.get(0).find(figure).map(Spread::mean).orElse(NO_VALUE);
  }

  /**
   * Times of tasks leave out those that never finish, which tend to be the slowest. A search would
   * otherwise settle where only the quick ones finish.
   */
  private boolean isTooLow(Condition condition, PointResult point, String place) {
    Figure figure = condition.figure();
    Optional<String> tasks = tasksBehind(figure.metric());
    if (tasks.isEmpty() || !condition.sign().startsWith("<")) {
      return false;
    }
    double unfinished = meanOf(figure, Metric.counted(tasks.get() + "_unfinished"), point);
    double share =
        unfinished / (unfinished + meanOf(figure, Metric.counted(tasks.get() + "_count"), point));
    boolean isTooLow = share > MOST_UNFINISHED;
    if (share > WORTH_A_WARNING) {
      warn(
          isTooLow ? INCOMPLETE : "left-out",
          place,
          String.format(
              Locale.ROOT,
              "%s leaves out the %.0f%% that did not finish%s; lengthen the run, or stop the load"
                  + " before its end",
              figure,
              100 * share,
              isTooLow ? ", which counts as not holding" : ""));
    }
    return isTooLow;
  }

  /** Returns "fct" for fct_s, fct_p99_s and slowdown, and likewise for other times. */
  private static Optional<String> tasksBehind(Metric metric) {
    String key = metric.key();
    return metric.unit() == Metric.Unit.SECONDS || key.startsWith("slowdown")
        ? Optional.of(
            PercentileNames.stemOf(key)
                .orElse(key.replaceFirst("_s$", ""))
                .replaceFirst("^slowdown", "fct"))
        : Optional.empty();
  }

  private static double meanOf(Figure beside, Metric metric, PointResult point) {
    return point
        .find(new Figure(beside.scope(), beside.name(), metric, beside.window()))
        .orElse(NO_VALUE)
        .mean();
  }

  private void warn(String code, String place, String what) {
    warnings.add(new Warning(code, "at " + value + place + ", " + what));
  }
}
