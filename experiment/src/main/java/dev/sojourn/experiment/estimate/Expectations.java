package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.settings.text.Suggestions;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;

/** Judges a point by its scenario's {@code expect}. */
public final class Expectations {
  private static final int DIGITS = 4;

  private Expectations() {}

  /**
   * Returns the point with a warning for each that it breaks or may break, and a note for the rest.
   */
  public static PointResult judge(Plan plan, PointResult point) {
    if (plan.scenario().expect().isEmpty()) {
      return point;
    }
    List<Warning> warnings = new ArrayList<>(point.warnings());
    List<String> notes = new ArrayList<>();
    for (String text : plan.scenario().expect()) {
      Condition condition = Condition.parse(text);
      Figure figure = condition.figure();
      List<String> keys =
          point.estimatesOf(figure).stream()
              .flatMap(row -> row.metrics().stream())
              .map(Metric::key)
              .toList();
      Estimate estimate = point.find(figure).orElse(null);
      UnfinishedTasks unfinished = UnfinishedTasks.behind(condition, point).orElse(null);
      if (!keys.contains(figure.metric().key())) {
        warnings.add(
            new Warning(
                Condition.UNKNOWN,
                "in '"
                    + condition
                    + "', there is no metric '"
                    + figure.metric()
                    + "'; "
                    + Suggestions.remedy(figure.metric().key(), keys)));
      } else if (estimate == null) {
        warnings.add(
            new Warning(Condition.BROKEN, "expected " + condition + ", but it has no value"));
      } else if (!condition.isMetBy(estimate.mean())) {
        warnings.add(
            new Warning(
                Condition.BROKEN,
                "expected "
                    + condition
                    + ", but it is "
                    + textOf(condition, estimate)
                    + (condition.mayBeMetBy(estimate) ? ", which may be chance" : "")));
      } else if (unfinished != null) {
        warnings.add(
            new Warning(
                unfinished.areTooMany() ? Condition.BROKEN : "close",
                "expected "
                    + condition
                    + ", and it is "
                    + textOf(condition, estimate)
                    + ", but that "
                    + unfinished.explanation()));
      } else if (condition.isSurelyMetBy(estimate)) {
        notes.add(condition + " holds, at " + textOf(condition, estimate));
      } else {
        warnings.add(
            new Warning(
                "close",
                condition
                    + " holds at "
                    + textOf(condition, estimate)
                    + ", but another seed may break it; run longer, or leave more room"));
      }
    }
    notes.addAll(point.notes());
    return point.withRemarks(warnings, notes);
  }

  private static String textOf(Condition condition, Estimate estimate) {
    return condition.textOf(estimate.mean(), DIGITS)
        + (estimate.hasInterval() && estimate.low() < estimate.high()
            ? " (from "
                + condition.textOf(estimate.low(), DIGITS)
                + " to "
                + condition.textOf(estimate.high(), DIGITS)
                + ")"
            : "");
  }
}
