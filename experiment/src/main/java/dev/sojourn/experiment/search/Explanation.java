package dev.sojourn.experiment.search;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.check.Violation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.experiment.scenario.RecordSettings;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.settings.Time;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Shrinks a failing schedule, and turns it into a story, a chart and a scenario. */
record Explanation(Terrain terrain, Workers workers) {
  private static final long MOST_SHRINKING_NANOS = 15_000_000_000L;
  private static final int MOST_SHRINKING_RUNS = 30_000;

  Violation of(Workers.Find found) throws InterruptedException {
    Flaw flaw = found.flaw();
    Schedule schedule = found.trial().schedule;
    // Every try at a hang or a storm would take seconds, and what is not deterministic cannot be
    // tried again.
    boolean isRepeatable =
        !Set.of(Property.HANDLERS_RETURN, Property.SETTLES, Property.DETERMINISTIC)
            .contains(flaw.property());
    if (isRepeatable) {
      Optional<Workers.Find> unlike =
          terrain.settings().waive().contains(Property.DETERMINISTIC)
              ? Optional.empty()
              : new Repetition(terrain, workers).firstUnlike(List.of(schedule));
      if (unlike.isPresent()) {
        return of(unlike.get());
      }
      Workers.Find least = shrunk(found);
      flaw = least.flaw();
      schedule = least.trial().schedule;
    }
    Trial told =
        new Trial(
            terrain,
            schedule,
            Trial.Detail.TRACE,
            isRepeatable
                ? Long.MAX_VALUE
                : flaw.time() + (flaw.property() == Property.DETERMINISTIC ? 1 : 0));
    workers.run(1, unused -> told, any -> false, () -> true, (trial, position) -> {});
    Trace trace = requireNonNull(told.judge.trace);
    return new Violation(
        flaw.property(),
        flaw.subject(),
        flaw.text(),
        new Time(flaw.time()),
        schedule.faults().size(),
        terrain.plan().flows().isEmpty() ? 0 : schedule.messages(),
        Story.of(trace, flaw),
        TextChart.of(trace, flaw, terrain.plan().layout().nodes()),
        scenarioOf(schedule, flaw));
  }

  private Workers.Find shrunk(Workers.Find found) throws InterruptedException {
    long began = System.nanoTime();
    Workers.Find least = found;
    Set<Schedule> tried = new HashSet<>();
    while (tried.size() < MOST_SHRINKING_RUNS) {
      List<Schedule> simpler =
          Simplifications.of(terrain, least.trial()).stream()
              .filter(each -> !tried.contains(each))
              .toList();
      Optional<Workers.Find> next =
          workers.run(
              simpler.size(),
              i -> new Trial(terrain, simpler.get(i), Trial.Detail.NONE),
              flaw -> flaw.property() == found.flaw().property(),
              () -> System.nanoTime() - began < MOST_SHRINKING_NANOS,
              (trial, position) -> {});
      if (next.isEmpty() || next.get().flaw().property() != found.flaw().property()) {
        break;
      }
      tried.addAll(simpler.subList(0, next.get().position() + 1));
      least = next.get();
    }
    return least;
  }

  /** It runs a little past the flaw, so that the chart shows what came of it. */
  private Scenario scenarioOf(Schedule schedule, Flaw flaw) {
    Scenario whole = terrain.plan().scenario();
    Time duration = Terrain.timeOf((double) flaw.time() + (double) terrain.scales().get(0));
    boolean isCharted =
        terrain.plan().protocols().containsKey(flaw.subject())
            || terrain.plan().flows().stream().anyMatch(flow -> flow.name().equals(flaw.subject()));
    RecordSettings record =
        new RecordSettings(
            1,
            RecordSettings.DEFAULT.series(),
            new RecordSettings.Messages(
                5000, isCharted ? List.of(flaw.subject()) : List.of(), Time.ZERO, null),
            List.of());
    return new Scenario(
            schedule.seed(),
            whole.random(),
            null,
            whole.topology(),
            whole.routing(),
            whole.protocols(),
            whole.flows().stream().map(schedule::limited).toList(),
            schedule.faults().stream().map(Plan.PlacedFault::fault).toList(),
            whole.run(),
            record,
            whole.check())
        .withDuration(duration);
  }
}
