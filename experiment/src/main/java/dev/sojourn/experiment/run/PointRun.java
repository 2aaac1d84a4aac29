package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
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
  private static final int USUAL_REPLICATIONS = 10;

  /**
   * One replication to run: its position in its stage, and its index, which chooses its numbers.
   */
  record Task(
      int position,
      int index,
      Horizon horizon,
      boolean isPilot,
      boolean isWatched,
      Recorder.@Nullable Share share) {}

  final int index;
  final Assignment assignment;
  final Watchlist watched;

  private final Plan plan;
  private final Pursuit pursuit;
  private final Recorder.@Nullable Share share;
  private final Map<Integer, Observations> early = new HashMap<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Horizon horizon;
  private @Nullable Pilot pilot;
  private @Nullable PointTally tally;
  private @Nullable PointResult result;
  private Recorder.@Nullable Outcome recorded;

  // Of the current stage.
  private boolean isCountKnown;
  private int planned;
  private int started;
  private int folded;

  private int everStarted;
  private boolean hasBeenWatched;
  private double secondsBefore;

  PointRun(int index, Assignment assignment, int points) {
    int recordedPoints = Math.min(points, assignment.plan().record().settings().points());
    share = index < recordedPoints ? new Recorder.Share(index, recordedPoints) : null;
    this.index = index;
    this.assignment = assignment;
    this.plan = assignment.plan();
    watched = new Watchlist(plan);
    pursuit = new Pursuit(plan);
    horizon = assignment.horizon();
    boolean hasRule =
        plan.run().warmup().rule() != null
            && assignment.firstReplication() < RunSettings.MOST_REPLICATIONS;
    if (hasRule && watched.isEmpty()) {
      notes.add("no flow lasts, so there is no steady state to wait for, and no warm-up was cut");
    }
    pilot = hasRule && !watched.isEmpty() ? new Pilot(watched) : null;
    beginStage();
  }

  private void beginStage() {
    started = 0;
    folded = 0;
    isCountKnown =
        plan.run().method().usesOneRun() || (pilot == null && assignment.replications() != null);
    planned = isCountKnown ? countIfRandom() : 1;
  }

  private int countIfRandom() {
    if (plan.run().method().usesOneRun()) {
      return 1;
    }
    int usual = Math.min(USUAL_REPLICATIONS, pursuit.mostReplications());
    return pilot != null
        ? Pilot.MOST_RUNS
        : Objects.requireNonNullElse(assignment.replications(), usual);
  }

  boolean hasWork() {
    return started < planned;
  }

  /** Returns where the next replication stands among those of all points. */
  long nextPlace() {
    return (long) index << Integer.SIZE | everStarted;
  }

  Task startNext() {
    everStarted++;
    boolean isWatched = pilot == null && !hasBeenWatched;
    hasBeenWatched |= isWatched;
    int first = pilot != null ? RunSettings.MOST_REPLICATIONS : assignment.firstReplication();
    Task task =
        new Task(
            started,
            first + started,
            horizon,
            pilot != null,
            isWatched,
            pilot == null && started == 0 ? share : null);
    started++;
    return task;
  }

  void noteRandomness() {
    if (!isCountKnown) {
      isCountKnown = true;
      planned = countIfRandom();
    }
  }

  /** Returns the simulated seconds that the point is expected to take in all. */
  double expectedSeconds() {
    int toCome =
        pilot == null
            ? 0
            : plan.run().method().usesOneRun()
                ? 1
                : Objects.requireNonNullElse(assignment.replications(), USUAL_REPLICATIONS);
    return secondsBefore
        + ((isCountKnown ? planned : countIfRandom()) + toCome)
            * Nanos.toSeconds(horizon.duration());
  }

  /** Returns the most replications that could ever run at once. */
  int mostAtOnce() {
    return plan.run().method().usesOneRun()
        ? 1
        : assignment.isWhole() && !plan.targets().isEmpty()
            ? pursuit.mostReplications()
            : Math.max(
                countIfRandom(),
                Objects.requireNonNullElse(assignment.replications(), USUAL_REPLICATIONS));
  }

  /** Folds in the order of indexes, so that rounding does not depend on which thread was faster. */
  void finish(Task task, Observations observations) {
    isCountKnown = true;
    recorded = observations.recorded != null ? observations.recorded : recorded;
    early.put(task.position(), observations);
    for (Observations next; (next = early.remove(folded)) != null; folded++) {
      if (pilot != null) {
        pilot.add(next);
      } else {
        tally = tally != null ? tally : new PointTally(plan, horizon, watched);
        tally.add(next);
      }
    }
    if (folded == planned && pilot != null) {
      endPilot(pilot);
    } else if (folded == planned) {
      endRound(requireNonNull(tally));
    }
  }

  private void endPilot(Pilot runs) {
    Truncation rule = requireNonNull(plan.run().warmup().rule());
    notes.add(
        "the warm-up was found by "
            + (rule == Truncation.MSER_5 ? "MSER-5" : plan.run().warmup())
            + (planned == 1 ? " in a pilot run" : " in " + planned + " pilot runs"));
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
    if (!plan.targets().isEmpty() && plan.run().method().usesOneRun()) {
      pursuit.horizonAfter(sum, horizon).ifPresent(this::startAgain);
    } else if (!plan.targets().isEmpty() && assignment.isWhole()) {
      planned =
          sum.isRandom() && planned < countToPursueFrom()
              ? countToPursueFrom()
              : pursuit.replicationsAfter(sum);
    }
    if (!hasWork()) {
      notes.addAll(pursuit.notes);
      warnings.addAll(pursuit.warnings);
      result = sum.result(warnings, notes);
      tally = null;
    }
  }

  /** Stopping at the first narrow interval of very few replications would cover far too seldom. */
  private int countToPursueFrom() {
    return Math.min(USUAL_REPLICATIONS, pursuit.mostReplications());
  }

  Optional<Recorder.Outcome> recorded() {
    return Optional.ofNullable(recorded);
  }

  PointResult result() {
    return requireNonNull(result);
  }
}
