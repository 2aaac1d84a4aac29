package dev.sojourn.experiment.run;

import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.store.ReplicationStore;
import dev.sojourn.experiment.watchdog.HandlerLimit;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the assigned replications of a study, and puts their results together. An instance is used
 * once.
 */
public final class StudyRun {
  private final Study study;
  private final List<Assignment> assignments;
  private final Runner runner;
  private final Time handlerLimit;

  public StudyRun(
      Study study,
      List<Assignment> assignments,
      ReplicationStore store,
      @Nullable UnaryOperator<byte[]> remote) {
    this(study, assignments, store, remote, HandlerLimit.usual());
  }

  /** Takes how much real time one call of a user's code may take, too. */
  public StudyRun(
      Study study,
      List<Assignment> assignments,
      ReplicationStore store,
      @Nullable UnaryOperator<byte[]> remote,
      Time handlerLimit) {
    this.handlerLimit = handlerLimit;
    this.study = study;
    this.assignments = assignments;
    runner = new Runner(assignments, store, remote);
  }

  /** Runs a whole study on every core, and stores nothing. */
  public static Results resultsOf(Study study) {
    return new StudyRun(study, Assignment.allOf(study), ReplicationStore.NONE, null)
        .results(Runtime.getRuntime().availableProcessors(), unused -> {});
  }

  /**
   * Runs everything, and returns the results.
   *
   * @throws RunFailedException if a replication fails
   */
  public Results results(int threads, DoubleConsumer progress) {
    List<RunFailedException> failures = failures(threads, progress);
    List<PointResult> points = runner.results();
    if (!failures.isEmpty()) {
      int missing = assignments.size() - points.size();
      List<PointResult> rest = new ArrayList<>();
      for (PointResult point : points) {
        rest.add(missing == 0 ? point : besideFailures(point, missing, rest.isEmpty()));
      }
      throw RunFailedException.firstOf(
          failures,
          rest.isEmpty() ? null : new Results(study.scenario(), rest, runner.recording()));
    }
    return withSharedLuck(new Results(withReplications(points), points, runner.recording()));
  }

  /** Every file meets the same random numbers, and only replications show how much that matters. */
  private static Results withSharedLuck(Results results) {
    if (results.across().isEmpty()
        || results.points().stream()
            .noneMatch(point -> point.run().isRandom() && point.replications() == 1)) {
      return results;
    }
    List<PointResult> points = new ArrayList<>(results.points());
    Warning warning =
        new Warning(
            "few-samples",
            "every file ran once, on the same random numbers, so intervals across files leave out"
                + " the luck that they share; give several replications");
    points.set(
        0,
        withWarnings(
            points.get(0), Stream.concat(points.get(0).warnings().stream(), Stream.of(warning))));
    return new Results(results.scenario(), points, results.recording());
  }

  /** Runs everything, and returns only what failed. A shard's results stay in its store. */
  public List<RunFailedException> failures(int threads, DoubleConsumer progress) {
    return ParallelWork.call(
        threads,
        () -> {
          runner.run(threads, handlerLimit, progress);
          return runner.failures();
        });
  }

  private PointResult besideFailures(PointResult point, int missing, boolean isFirst) {
    // The first point says which files were set aside, and the one that did may have failed.
    Stream<Warning> setAside =
        study.points().get(0).warnings().stream()
            .filter(each -> isFirst && each.code().equals(FileSet.BAD_FILE));
    Warning warning =
        new Warning(
            "failed", missing + " of the sweep's points failed, and are left out of the results");
    return withWarnings(
        point,
        Stream.of(setAside, point.warnings().stream(), Stream.of(warning)).flatMap(each -> each));
  }

  private static PointResult withWarnings(PointResult point, Stream<Warning> warnings) {
    return point.withRemarks(warnings.distinct().toList(), point.notes());
  }

  /** The default number of replications is only known once they have run. */
  private Map<String, Object> withReplications(List<PointResult> points) {
    Map<String, Object> scenario = new LinkedHashMap<>(study.scenario());
    if (scenario.get("run") instanceof Map<?, ?> run
        && study.points().stream().allMatch(plan -> plan.targets().isEmpty())
        && points.stream().map(PointResult::replications).distinct().count() == 1) {
      Map<Object, Object> filled = new LinkedHashMap<>(run);
      filled.putIfAbsent("replications", points.get(0).replications());
      scenario.put("run", filled);
    }
    return scenario;
  }
}
