package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.FaultSite;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.faults.Outage;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds the outage that flows are measured before, during and after, and warns where those figures
 * may mislead.
 */
public final class SharedOutage {
  private SharedOutage() {}

  /**
   * Returns the outage, if all outages begin and end together. Single-run methods get none, since
   * one run has each phase only once.
   */
  public static Optional<Outage> of(Scenario scenario) {
    List<Outage> all = timesIn(scenario);
    return all.size() == 1 && !scenario.run().method().usesOneRun()
        ? Optional.of(all.get(0))
        : Optional.empty();
  }

  private static List<Outage> timesIn(Scenario scenario) {
    return scenario.faults().stream()
        .map(FaultSite::outage)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  static Optional<String> note(Scenario scenario) {
    if (timesIn(scenario).isEmpty()) {
      return Optional.empty();
    }
    if (of(scenario).isEmpty()) {
      return Optional.of(
          "there are no figures for before, during and after an outage, which take replications"
              + " and outages that all begin and end together; run.warmup and run.duration can"
              + " pick out any time");
    }
    List<String> partial =
        scenario.flows().stream()
            .filter(flow -> isPartial(flow, scenario))
            .map(Flow::name)
            .toList();
    return partial.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "goodput around the outage is over all of each phase, with any time before the start or"
                + " after the end of "
                + NameList.of("flow", partial));
  }

  private static boolean isPartial(Flow flow, Scenario scenario) {
    Time stop = flow.stop();
    return flow.start().expectation() > scenario.run().warmup().time().value()
        || (stop != null && stop.nanos() < scenario.run().duration().nanos())
        || FlowLifetimes.runsOut(flow);
  }
}
