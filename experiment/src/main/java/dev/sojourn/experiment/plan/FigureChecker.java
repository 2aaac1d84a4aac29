package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.TimeWindow;
import dev.sojourn.experiment.text.PercentileNames;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the settings that ask for further figures: windows, percentiles and deadlines. */
final class FigureChecker {
  /** Each message is held against every window, and each window has a row for every link. */
  private static final int MOST_WINDOWS = 100;

  private static final int MOST_PERCENTILES = 20;
  private static final double LEAST_TAIL = 0.99e-9;

  private FigureChecker() {}

  static void check(Scenario scenario, Findings findings) {
    RunSettings run = scenario.run();
    Findings atRun = findings.at("run");
    if (atRun.at("percentiles").isSound()) {
      checkPercentiles(run.percentiles(), atRun.at("percentiles"));
    }
    if (!atRun.at("duration").isSound()) {
      return;
    }
    if (atRun.at("windows").isSound() && !run.windows().isEmpty()) {
      checkWindows(scenario, atRun.at("windows"));
    }
    if (findings.isSound()) {
      checkDeadlines(scenario, findings.at("flows"));
    }
  }

  private static void checkPercentiles(List<Probability> all, Findings findings) {
    if (all.size() > MOST_PERCENTILES) {
      findings.error("takes at most " + MOST_PERCENTILES + ", but got " + all.size());
    }
    for (int i = 0; i < all.size(); i++) {
      double share = all.get(i).value();
      if (Math.min(share, 1 - share) < LEAST_TAIL) {
        findings
            .at(i)
            .error(
                "must lie between 0% and 100%, such as 99.9%, but got "
                    + all.get(i)
                    + (share > 0.5 ? "; the longest delay is delay_max_s" : ""));
      }
    }
  }

  private static void checkWindows(Scenario scenario, Findings findings) {
    RunSettings run = scenario.run();
    if (scenario.model() != null) {
      findings.error(
          "are measured only in a network; for a model, let warmup and duration enclose the time");
      return;
    }
    if (run.windows().size() > MOST_WINDOWS) {
      findings.error(
          "takes at most "
              + MOST_WINDOWS
              + ", but got "
              + run.windows().size()
              + "; to follow a figure over time, use record.series");
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < run.windows().size(); i++) {
      TimeWindow window = run.windows().get(i);
      Findings at = findings.at(i);
      long until = window.untilNanos(run.duration().nanos());
      if (!names.add(window.name())) {
        at.at("name").error("another window is named '" + window.name() + "'");
      }
      if (until > run.duration().nanos()) {
        at.at("until")
            .error(
                window.until()
                    + " is after the end of the run, at "
                    + run.duration()
                    + "; shorten the window, or lengthen the run");
      } else if (window.from().nanos() >= until) {
        at.at("from")
            .error(
                window.from()
                    + " is not before the end of the "
                    + (window.until() == null ? "run" : "window")
                    + ", at "
                    + new Time(until));
      }
    }
    if (run.method() != null && run.method().usesOneRun()) {
      findings.note(
          "a window happens once in one run, so its figures have no intervals; for those, use"
              + " replications");
    }
  }

  private static void checkDeadlines(Scenario scenario, Findings findings) {
    long measured = scenario.run().duration().nanos() - scenario.run().warmup().nanos();
    for (int i = 0; i < scenario.flows().size(); i++) {
      Time deadline = scenario.flows().get(i).deadline();
      if (deadline != null && deadline.nanos() >= measured) {
        findings
            .at(i)
            .at("deadline")
            .warning(
                "unused",
                "no message made after the warm-up reaches a deadline of "
                    + deadline
                    + " before the run ends, so on_time_ratio has no value; lengthen the run");
      }
    }
  }

  /** Returns the metrics that a scenario's settings add to a flow or the total. */
  static List<Metric> addedTo(Scope scope, String name, Scenario scenario) {
    List<Metric> added = new ArrayList<>();
    if (scope == Scope.FLOW || scope == Scope.TOTAL) {
      scenario
          .run()
          .percentiles()
          .forEach(share -> added.add(Metric.named(PercentileNames.ofDelay(share.value()))));
      // A pattern's flows and a trace's strands are named after their entry.
      if (scenario.flows().stream()
          .anyMatch(
              flow ->
                  flow.deadline() != null
                      && (scope == Scope.TOTAL
                          || name.equals(flow.name())
                          || name.startsWith(flow.name() + ": ")))) {
        added.addAll(List.of(Metric.ON_TIME_RATIO, Metric.ON_TIME, Metric.LATE));
      }
    }
    return added;
  }
}
