package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.netmodel.layout.Site;
import dev.sojourn.netmodel.layout.Wiring;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Constant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the nodes of flows, and refuses flows that could never deliver anything. */
final class FlowPlacer {
  private final Optional<Wiring> wiring;
  private final Set<String> names = new HashSet<>();

  /** Without a wiring, all else about the flows is still checked. */
  FlowPlacer(Optional<Wiring> wiring) {
    this.wiring = wiring;
  }

  List<Plan.PlacedFlow> placeAll(List<Flow> flows, Findings findings) {
    List<Plan.PlacedFlow> placed = new ArrayList<>();
    for (int i = 0; i < flows.size(); i++) {
      Flow flow = flows.get(i);
      Findings atFlow = findings.at(i);
      if (atFlow.at("name").isSound() && !names.add(flow.name())) {
        atFlow
            .at("name")
            .error("another flow is already named '" + flow.name() + "'; give each its own name");
      }
      checkStop(flow, atFlow);
      wiring.flatMap(known -> place(flow, known, atFlow)).ifPresent(placed::add);
    }
    return List.copyOf(placed);
  }

  private static void checkStop(Flow flow, Findings findings) {
    Time stop = flow.stop();
    if (stop != null
        && findings.at("start").isSound()
        && stop.value() <= flow.start().expectation()) {
      findings
          .at("stop")
          .error(
              stop
                  + " is not after the "
                  + (flow.start() instanceof Constant<Time> ? "start" : "mean start")
                  + "; both count from the beginning of the run");
    }
  }

  private static Optional<Plan.PlacedFlow> place(Flow flow, Wiring wiring, Findings findings) {
    Optional<Site> from =
        findings.at("from").isSound()
            ? wiring.node(flow.from(), findings.at("from"))
            : Optional.empty();
    Optional<Site> to =
        findings.at("to").isSound() ? wiring.node(flow.to(), findings.at("to")) : Optional.empty();
    if (from.isEmpty() || to.isEmpty()) {
      return Optional.empty();
    }
    if (from.get().isMedium() || to.get().isMedium()) {
      findings
          .at(from.get().isMedium() ? "from" : "to")
          .error("this is a medium, and a flow goes between nodes; name one of its stations");
    } else if (from.equals(to)) {
      findings
          .at("to")
          .error("a flow goes between two different nodes, but both ends are '" + flow.to() + "'");
    } else if (!wiring.connects(from.get(), to.get())) {
      findings
          .at("to")
          .error(
              "'"
                  + flow.from()
                  + "' and '"
                  + flow.to()
                  + "' are not connected, so there is no path for "
                  + flow.name()
                  + "; add a link, or choose other ends");
    }
    return Optional.of(new Plan.PlacedFlow(flow, from.get().index(), to.get().index()));
  }
}
