package dev.sojourn.experiment.estimate;

import dev.sojourn.experiment.measure.TaskTimes;
import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.stats.Estimate;
import java.util.Optional;

/**
 * The share of the transfers or requests that a time such as {@code fct_s} leaves out. They tend to
 * be the slowest, so an upper limit on that time can hold only because they did not finish.
 */
public record UnfinishedTasks(double share) {
  /** Some tasks are always under way when a run ends. More than this share of them is a backlog. */
  private static final double MOST = 0.1;

  private static final double WORTH_A_WARNING = 0.01;

  /** Returns nothing unless the condition is such a limit, and enough are left out to matter. */
  public static Optional<UnfinishedTasks> behind(Condition condition, PointResult point) {
    Figure figure = condition.figure();
    String key = figure.metric().key();
    boolean isTime = figure.metric().unit() == Metric.Unit.SECONDS || key.startsWith("slowdown");
    if (!isTime || !condition.sign().startsWith("<")) {
      return Optional.empty();
    }
    String tasks =
        PercentileNames.stemOf(key)
            .orElse(key.replaceFirst("_s$", ""))
            .replaceFirst("^slowdown", "fct");
    double unfinished = countOf(TaskTimes.unfinishedOf(tasks), figure, point);
    double share = unfinished / (unfinished + countOf(TaskTimes.finishedOf(tasks), figure, point));
    return share > WORTH_A_WARNING ? Optional.of(new UnfinishedTasks(share)) : Optional.empty();
  }

  private static double countOf(Metric metric, Figure beside, PointResult point) {
    return point
        .find(new Figure(beside.scope(), beside.name(), metric, beside.window()))
        .map(Estimate::mean)
        .orElse(Double.NaN);
  }

  /** Returns whether the condition counts as not holding, whatever the time. */
  public boolean areTooMany() {
    return share > MOST;
  }

  /** Returns the rest of a sentence that begins with the time's name. */
  public String explanation() {
    return "leaves out the "
        + Math.round(100 * share)
        + "% that did not finish"
        + (areTooMany() ? ", which counts as not holding" : "")
        + "; lengthen the run, or stop the load before its end";
  }
}
