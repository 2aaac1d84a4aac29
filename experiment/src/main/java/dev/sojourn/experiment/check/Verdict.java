package dev.sojourn.experiment.check;

import dev.sojourn.engine.machine.Diagram;
import dev.sojourn.experiment.scenario.CheckSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a search of one point found. Without a violation it is evidence, and no proof.
 *
 * @param properties those that applied
 * @param seconds of real time, until the violation or the end of the budget
 * @param machines with how often each transition fired in all runs
 */
public record Verdict(
    Map<String, Object> parameters,
    List<CheckSettings.Hazard> faults,
    List<CheckSettings.Property> properties,
    List<Phase> phases,
    double seconds,
    List<Diagram> machines,
    List<String> notes,
    Optional<Violation> violation) {

  /** Some runs of one sort, and whether those were all that there are. */
  public record Phase(String what, long runs, boolean isExhaustive) {}

  /** Copies its lists, so that it cannot change. */
  public Verdict {
    faults = List.copyOf(faults);
    properties = List.copyOf(properties);
    phases = List.copyOf(phases);
    machines = List.copyOf(machines);
    notes = List.copyOf(notes);
  }

  /** Returns the number of runs in all phases. */
  public long runs() {
    return phases.stream().mapToLong(Phase::runs).sum();
  }

  /** Returns the transitions that no run took, as in "Tx: WAITING on Ack [new]". */
  public List<String> neverFired() {
    return machines.stream()
        .flatMap(
            machine ->
                machine.arrows().stream()
                    .filter(arrow -> arrow.fired() == 0)
                    .map(arrow -> machine.name() + ": " + arrow.from() + " on " + arrow.label()))
        .toList();
  }
}
