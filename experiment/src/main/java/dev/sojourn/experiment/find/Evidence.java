package dev.sojourn.experiment.find;

import dev.sojourn.experiment.estimate.UnfinishedTasks;
import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Spread;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the results at one value say of a condition's figure: of one point, or across files. */
final class Evidence {
  static final Estimate NO_VALUE = new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);

  /** The code of a warning that a figure had no value, or was not believed. */
  static final String INCOMPLETE = "incomplete";

  private final PointResult point;
  private final List<FileSet> sets;
  private final String value;
  private final List<Warning> warnings = new ArrayList<>();

  /** Takes the sets of a sweep over files, or none if the point stands alone. */
  Evidence(PointResult point, List<FileSet> sets, String value) {
    this.point = point;
    this.sets = sets;
    this.value = value;
  }

  /** Returns why estimates that were asked for are missing or too low. */
  List<Warning> warnings() {
    return warnings;
  }

  Estimate estimateFor(Condition condition) {
    Figure figure = condition.figure();
    if (sets.isEmpty()) {
      return isTooLow(condition, point, "") ? NO_VALUE : point.find(figure).orElse(NO_VALUE);
    }
    for (Map.Entry<String, PointResult> file : sets.get(0).points().entrySet()) {
      String place = " with " + file.getKey();
      if (isTooLow(condition, file.getValue(), place)) {
        return NO_VALUE;
      }
      if (!Double.isFinite(file.getValue().find(figure).orElse(NO_VALUE).mean())) {
        warn(INCOMPLETE, place, figure + " has no value, which counts as not holding");
        return NO_VALUE;
      }
    }
    return sets.get(0).find(figure).map(Spread::mean).orElse(NO_VALUE);
  }

  private boolean isTooLow(Condition condition, PointResult judged, String place) {
    Optional<UnfinishedTasks> unfinished = UnfinishedTasks.behind(condition, judged);
    boolean isTooLow = unfinished.filter(UnfinishedTasks::areTooMany).isPresent();
    unfinished.ifPresent(
        tasks ->
            warn(
                isTooLow ? INCOMPLETE : "left-out",
                place,
                condition.figure() + " " + tasks.explanation()));
    return isTooLow;
  }

  private void warn(String code, String place, String what) {
    warnings.add(new Warning(code, "at " + value + place + ", " + what));
  }
}
