package dev.sojourn.experiment.search;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.CheckSettings.Hazard;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Says what a search covered, and what it did not. */
final class SearchCoverage {
  private SearchCoverage() {}

  static List<Hazard> hazards(BaselineProfile baseline) {
    return Arrays.stream(Hazard.values()).filter(baseline::has).toList();
  }

  static List<Property> properties(BaselineProfile baseline) {
    Set<Property> asked = EnumSet.allOf(Property.class);
    asked.removeAll(baseline.settings().waive());
    if (baseline.plan().flows().stream().noneMatch(baseline::isChecked)) {
      asked.removeAll(EnumSet.range(Property.AT_MOST_ONCE, Property.STOPS_RESENDING));
    }
    if (!(baseline.plan().routing() instanceof RoutingProtocol)) {
      asked.removeAll(EnumSet.of(Property.NO_LOOP, Property.ROUTES_WORK));
    }
    if (baseline.settings().invariants().isEmpty()) {
      asked.remove(Property.INVARIANTS);
    }
    return List.copyOf(asked);
  }

  static List<String> notes(BaselineProfile baseline, long runs, long cutShort) {
    Plan plan = baseline.plan();
    List<String> notes = new ArrayList<>();
    if (baseline.hazardsAsked().isEmpty()) {
      notes.add(
          "no fault was tried; say what must be survived, as in 'check: {faults: [loss,"
              + " duplication]}'");
    }
    if (runs == 1 && !baseline.hazardsAsked().isEmpty()) {
      notes.add("only the run without faults was made");
    }
    if (baseline.crossings().isEmpty()) {
      notes.add("no packet was seen on any link");
    }
    if (!plan.faults().isEmpty()) {
      notes.add("the scenario's own 'faults' were set aside, since a check needs faults that stop");
    }
    List<String> background =
        plan.flows().stream()
            .filter(flow -> !baseline.isChecked(flow))
            .map(Plan.PlacedFlow::name)
            .toList();
    if (!background.isEmpty()) {
      notes.add(
          "datagrams promise nothing, so deliveries were not judged for "
              + NameList.of("flow", background));
    }
    if (!plan.scenario().protocols().isEmpty() && baseline.settings().invariants().isEmpty()) {
      notes.add(
          "no built-in property says what those under 'protocols' are for; give check.invariants");
    }
    if (cutShort > 0) {
      notes.add(cutShort + " of the runs did not settle, and were not judged to their end");
    }
    return notes;
  }
}
