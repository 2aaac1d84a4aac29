package dev.sojourn.experiment.search;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.FaultSite;
import dev.sojourn.faults.Mishap;
import dev.sojourn.faults.Outage;
import dev.sojourn.faults.Partition;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Layout;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes faults at places of a layout, named as a scenario would name them. */
record FaultFactory(Layout layout) {
  static @Nullable Mishap mishapOf(Plan.PlacedFault placed) {
    return placed.fault().fault() instanceof Mishap mishap ? mishap : null;
  }

  /** Returns another fault at the same place. A partition keeps its nodes. */
  static Plan.PlacedFault replaced(Plan.PlacedFault placed, Fault fault) {
    FaultSite old = placed.fault();
    Fault same =
        old.fault() instanceof Partition cut && fault instanceof Outage outage
            ? new Partition(cut.nodes(), outage)
            : fault;
    return new Plan.PlacedFault(
        new FaultSite(same, old.link(), old.node()), placed.directions(), placed.node());
  }

  Plan.PlacedFault onDirection(int direction, Fault fault) {
    return new Plan.PlacedFault(
        new FaultSite(fault, layout.directions().get(direction).name(), null),
        List.of(direction),
        -1);
  }

  Plan.PlacedFault onLink(int direction, Fault fault) {
    String name = layout.directions().get(direction).name();
    int arrow = layout.nodes().get(layout.directions().get(direction).from()).length();
    return new Plan.PlacedFault(
        new FaultSite(fault, name.substring(0, arrow) + "<" + name.substring(arrow), null),
        List.of(direction, direction ^ 1),
        -1);
  }

  Plan.PlacedFault atNode(int node, Fault fault) {
    return new Plan.PlacedFault(
        new FaultSite(fault, null, layout.nodes().get(node)), around(Set.of(node)), node);
  }

  Plan.PlacedFault partition(Set<Integer> side, Outage outage) {
    return new Plan.PlacedFault(
        new FaultSite(
            new Partition(side.stream().sorted().map(layout.nodes()::get).toList(), outage),
            null,
            null),
        around(side),
        -1);
  }

  List<Integer> around(Set<Integer> side) {
    return layout.directions().stream()
        .filter(each -> side.contains(each.from()) != side.contains(each.to()))
        .map(Direction::index)
        .toList();
  }
}
