package dev.sojourn.experiment.run;

import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.simulate.LiveView;
import dev.sojourn.experiment.simulate.Randomness;
import dev.sojourn.experiment.simulate.Replication;
import dev.sojourn.experiment.watchdog.Runaway;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.experiment.watchdog.WatchedThread;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan, and which of its replications to run.
 *
 * @param point its place in the sweep, from 0
 * @param first the index of the first, from 0
 * @param stride how far apart the indexes are, or 0 for the first alone
 * @param share is there if the first is to be recorded
 * @param liveView who watches the first
 */
public record Assignment(
    Plan plan,
    int point,
    int first,
    int stride,
    Recorder.@Nullable Share share,
    LiveView liveView) {
  static final int USUAL_REPLICATIONS = 10;

  /** Returns every replication of every point. */
  public static List<Assignment> allOf(Study study) {
    List<Plan> plans = study.points();
    return IntStream.range(0, plans.size())
        .mapToObj(
            i ->
                new Assignment(
                    plans.get(i), i, 0, 1, shareOf(plans.get(i), i, plans.size()), LiveView.NONE))
        .toList();
  }

  private static Recorder.@Nullable Share shareOf(Plan plan, int position, int points) {
    int recorded = Math.min(points, plan.record().settings().points());
    return position < recorded ? new Recorder.Share(position, recorded) : null;
  }

  /**
   * Splits the replications round-robin among shards, and returns those of one shard, counted from
   * 0. A point is not split if its own results decide what it runs next. Nor is one that needs
   * pilot runs, if there are at least as many points as shards; otherwise each shard repeats the
   * pilot runs.
   */
  public static List<Assignment> deal(List<Assignment> all, int shard, int shards) {
    List<Assignment> dealt = new ArrayList<>();
    long turn = 0;
    for (Assignment each : all) {
      RunSettings run = each.plan.run();
      boolean staysWhole =
          !run.precision().isEmpty()
              || run.method().usesOneRun()
              || (run.warmup().rule() != null && all.size() >= shards);
      int pieces =
          staysWhole ? 1 : Objects.requireNonNullElse(run.replications(), USUAL_REPLICATIONS);
      int first = Math.floorMod(shard - turn, shards);
      if (first < pieces) {
        dealt.add(
            staysWhole
                ? each
                : new Assignment(
                    each.plan,
                    each.point,
                    first,
                    shards,
                    first == 0 ? each.share : null,
                    each.liveView));
      }
      turn += pieces;
    }
    return dealt;
  }

  /** Returns one of its replications alone. */
  public Assignment only(int index) {
    return new Assignment(plan, point, index, 0, shareOf(plan, 0, 1), liveView);
  }

  public Assignment withLiveView(LiveView watchers) {
    return new Assignment(plan, point, first, stride, share, watchers);
  }

  /** Builds the first replication's model without running it. */
  public void build() {
    Task task = new Task(point, first, horizon(), false, null);
    Optional<Runaway> runaway = Watchdog.attempt(() -> build(task));
    if (runaway.isPresent()) {
      throw TaskOutcome.failureOf(plan, task, runaway.get().failure());
    }
  }

  private void build(Task task) {
    try {
      Randomness randomness = new Randomness(plan.scenario().random(), plan.seed(), first);
      WatchedThread.follow(randomness.simulation);
      new Replication(plan, randomness, horizon(), LiveView.NONE, null).close();
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      WatchedThread.throwIfStopped(thrown);
      throw TaskOutcome.failureOf(plan, task, thrown);
    }
  }

  boolean isWhole() {
    return stride == 1;
  }

  /** Returns whether the number of its replications does not depend on whether they are random. */
  boolean isCountStated() {
    return stride == 0 || plan.run().replications() != null;
  }

  /** Returns how many of a point's replications belong to this assignment. */
  int partOf(int replications) {
    return stride == 0 ? 1 : (replications - first + stride - 1) / stride;
  }

  /** Returns the horizon that the scenario states. */
  Horizon horizon() {
    return new Horizon(plan.run().warmup().nanos(), plan.run().duration().nanos());
  }
}
