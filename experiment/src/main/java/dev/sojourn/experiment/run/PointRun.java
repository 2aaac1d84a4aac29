package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.estimate.Expectations;
import dev.sojourn.experiment.estimate.PointTally;
import dev.sojourn.experiment.estimate.StoppingRule;
import dev.sojourn.experiment.estimate.WarmupPilot;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.simulate.LiveView;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Truncation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of one point while it runs: any pilot runs, then rounds of replications. If the
 * scenario does not say how many, the first runs alone until it draws a random number; if it never
 * does, it is the only one.
 */
final class PointRun {
  /** If a point's first replications all fail, more would only fail in the same way. */
  private static final int MOST_FAILURES_AT_FIRST = 3;

  /** A task, with its position in its stage. */
  record Turn(int position, Task task, LiveView liveView) {}

  final List<RunFailedException> failures = new ArrayList<>();
  final Assignment assignment;
  final TrendMetrics watched;

  private final Plan plan;
  private final StoppingRule stoppingRule;

  private final Map<Integer, TaskOutcome> early = new HashMap<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final @Nullable RareEventTally rare;
  private Horizon horizon;
  private @Nullable WarmupPilot pilot;
  private @Nullable PointTally tally;
  private @Nullable PointResult result;
  private Recorder.@Nullable Outcome recorded;

  // Of the current stage.
  private boolean isCountKnown;
  private int planned;
  private int started;
  private int folded;

  private int succeeded;
  private boolean isOver;
  private boolean hasBeenWatched;
  private boolean hasLost;
  private double secondsBefore;

  PointRun(Assignment assignment) {
    this.assignment = assignment;
    this.plan = assignment.plan();
    watched = new TrendMetrics(plan);
    stoppingRule = new StoppingRule(plan);
    rare = plan.run().method() == IntervalMethod.RARE_EVENT ? new RareEventTally(plan) : null;
    horizon = assignment.horizon();
    boolean hasRule =
        plan.run().warmup().rule() != null && assignment.first() < RunSettings.MOST_REPLICATIONS;
    if (hasRule && watched.isEmpty()) {
      notes.add("no flow lasts, so there is no steady state to wait for, and no warm-up was cut");
    }
    pilot = hasRule && !watched.isEmpty() ? new WarmupPilot(watched) : null;
    beginStage();
  }

  private void beginStage() {
    started = 0;
    folded = 0;
    succeeded = 0;
    isCountKnown =
        plan.run().method().usesOneRun() || (pilot == null && assignment.isCountStated());
    planned = isCountKnown ? countIfRandom() : 1;
  }

  private int countIfRandom() {
    if (plan.run().method().usesOneRun()) {
      return 1;
    }
    return pilot != null ? WarmupPilot.MOST_RUNS : measuredIfRandom();
  }

  private int measuredIfRandom() {
    return plan.run().method().usesOneRun()
        ? 1
        : assignment.partOf(
            Objects.requireNonNullElse(plan.run().replications(), fewestForPrecision()));
  }

  boolean hasWork() {
    return !isOver && started < planned;
  }

  Turn startNext() {
    boolean isWatched = pilot == null && !hasBeenWatched;
    hasBeenWatched |= isWatched;
    Task task =
        pilot != null
            ? new Task(
                assignment.point(), RunSettings.MOST_REPLICATIONS + started, horizon, true, null)
            : new Task(
                assignment.point(),
                assignment.first() + started * assignment.stride(),
                horizon,
                false,
                started == 0 ? assignment.share() : null);
    return new Turn(
        started++, task, isWatched ? assignment.liveView() : assignment.liveView().unwatched());
  }

  void noteRandomness() {
    if (!isCountKnown) {
      isCountKnown = true;
      planned = countIfRandom();
    }
  }

  /**
   * Returns the simulated seconds that the point is expected to take in all. Until it has drawn a
   * random number, that depends on whether it is likely to.
   */
  double expectedSeconds(boolean isLikelyRandom) {
    int toCome =
        pilot == null ? 0 : isLikelyRandom || assignment.isCountStated() ? measuredIfRandom() : 1;
    return secondsBefore
        + ((isCountKnown || !isLikelyRandom ? planned : countIfRandom()) + toCome)
            * Nanos.toSeconds(horizon.duration());
  }

  /** Returns the most replications that could ever run at once. */
  int mostAtOnce() {
    return plan.run().method().usesOneRun()
        ? 1
        : assignment.isWhole() && !plan.targets().isEmpty()
            ? stoppingRule.mostReplications()
            : Math.max(countIfRandom(), measuredIfRandom());
  }

  /**
   * Takes a replication's outcome. Outcomes are added up in index order, so that rounding does not
   * depend on which thread was faster.
   */
  void finish(Turn turn, TaskOutcome outcome) {
    if (outcome.isRandom) {
      noteRandomness();
    }
    isCountKnown = true;
    early.put(turn.position(), outcome);
    for (TaskOutcome next; !isOver && (next = early.remove(folded)) != null; ) {
      fold(next);
      folded++;
      // A shard never gives up early, since it cannot know whether the other shards fail too.
      isOver =
          succeeded == 0
              && (folded == planned || (folded == MOST_FAILURES_AT_FIRST && assignment.isWhole()));
    }
    if (isOver || folded < planned) {
      return;
    }
    if (pilot != null) {
      endPilot(pilot);
    } else {
      endRound(requireNonNull(tally));
    }
  }

  private void fold(TaskOutcome outcome) {
    Observations observations = outcome.observations;
    if (observations == null) {
      failures.add(requireNonNull(outcome.failure));
      return;
    }
    succeeded++;
    recorded = observations.recorded != null ? observations.recorded : recorded;
    if (pilot != null) {
      pilot.add(observations);
    } else {
      tally = tally != null ? tally : new PointTally(plan, horizon, watched);
      tally.add(observations);
      hasLost |= plan.model() != null || observations.total.value(Metric.DROPPED) > 0;
      if (rare != null) {
        rare.add(observations.rareLosses);
      }
    }
  }

  private void endPilot(WarmupPilot runs) {
    Truncation rule = requireNonNull(plan.run().warmup().rule());
    if (runs.hasAnyLasted) {
      notes.add(
          "the warm-up was found by "
              + (rule == Truncation.MSER_5 ? "MSER-5" : plan.run().warmup())
              + (planned == 1 ? " in a pilot run" : " in " + planned + " pilot runs"));
    } else {
      warnings.add(
          new Warning(
              "unused",
              "the model finishes before the run's duration, so no warm-up could be found and none"
                  + " was cut; let it last, or give the warm-up as a time"));
    }
    pilot = null;
    long found = runs.warmup(rule, horizon);
    watched
        .outageTimes()
        .filter(at -> at < found)
        .min()
        .ifPresent(
            at ->
                warnings.add(
                    new Warning(
                        "unused",
                        "the outage at "
                            + new Time(at)
                            + " falls within the warm-up that was found, so it is not measured; to"
                            + " measure it, give the warm-up as a time")));
    if (found > horizon.endOf(9, 20)) {
      notes.add("the warm-up is near its limit of half the run, so a longer run would be safer");
    }
    startAgain(new Horizon(found, horizon.duration()));
  }

  private void startAgain(Horizon next) {
    secondsBefore += planned * Nanos.toSeconds(horizon.duration());
    horizon = next;
    tally = null;
    beginStage();
  }

  private void endRound(PointTally sum) {
    if (!failures.isEmpty()) {
      warnings.add(
          new Warning(
              "failed",
              failures.size()
                  + " of the replications failed. The figures rest on the others, and are biased if"
                  + " failing has to do with them"
                  + (plan.targets().isEmpty() ? "" : "; the precision was not pursued")
                  + ". First, "
                  + failures.get(0).getMessage()));
    } else if (!plan.targets().isEmpty() && plan.run().method().usesOneRun()) {
      stoppingRule.horizonAfter(sum, horizon).ifPresent(this::startAgain);
    } else if (rare != null && assignment.isWhole()) {
      planned = rare.replicationsAfter(fewestForPrecision());
    } else if (!plan.targets().isEmpty() && assignment.isWhole()) {
      planned =
          sum.isRandom() && planned < fewestForPrecision()
              ? fewestForPrecision()
              : stoppingRule.replicationsAfter(sum);
    }
    if (!hasWork()) {
      notes.addAll(stoppingRule.notes);
      warnings.addAll(stoppingRule.warnings);
      if (rare == null && !hasLost && sum.isRandom()) {
        RareEventTally.suggestion(plan).ifPresent(notes::add);
      }
      PointResult plain = sum.result(warnings, notes);
      result = Expectations.judge(plan, rare == null ? plain : rare.into(plain));
      tally = null;
    }
  }

  /**
   * Returns the fewest replications before precision is judged. With very few, an interval is too
   * often narrow by luck.
   */
  private int fewestForPrecision() {
    return Math.min(Assignment.USUAL_REPLICATIONS, stoppingRule.mostReplications());
  }

  Optional<Recorder.Outcome> recorded() {
    return Optional.ofNullable(recorded);
  }

  Optional<PointResult> result() {
    return Optional.ofNullable(result);
  }
}
