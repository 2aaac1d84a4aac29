package dev.sojourn.experiment.find;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.resume.ScenarioSource;
import dev.sojourn.experiment.run.Assignment;
import dev.sojourn.experiment.run.StudyRun;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.ReplicationStore;
import dev.sojourn.experiment.text.Amount;
import dev.sojourn.stats.Estimate;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a {@link Question} about a scenario file, for each combination of its other parameters.
 */
public final class Finder {
  private static final Set<String> OF_EXPECT = Set.of(Condition.BROKEN, "close");

  private final ScenarioSource source;
  private final Question question;
  private final int threads;
  private final Consumer<Probe> onProbe;
  private @Nullable RunFailedException firstFailure;
  private boolean hasSucceeded;

  /** Takes the file with its changes as {@code ScenarioReader} does, and what sees each run. */
  public Finder(
      Path file,
      Map<String, String> settings,
      @Nullable Long seed,
      List<Path> classPath,
      Question question,
      int threads,
      Consumer<Probe> onProbe) {
    source = new ScenarioSource(file, settings, seed, classPath);
    this.question = question;
    this.threads = threads;
    this.onProbe = onProbe;
  }

  /**
   * Searches.
   *
   * @throws IllegalArgumentException if the question is wrong
   * @throws ScenarioException if the scenario is, at either end of the range
   * @throws RunFailedException if every run fails
   */
  public List<Answer> answers() {
    Amount low = end(question.low());
    Amount high = end(question.high());
    checkArgument(
        low.isLike(high),
        "'%s' is %s, and '%s' is %s",
        question.low(),
        low.kind(),
        question.high(),
        high.kind());
    checkArgument(low.value().compareTo(high.value()) < 0, "--between takes the lower end first");
    checkArgument(
        !source.settings().containsKey(question.parameter()),
        "'%s' is searched for, so it cannot be set too",
        question.parameter());
    Study study = read(Map.of(), low, 0);
    read(Map.of(), high, 0);
    checkArgument(
        !study.points().get(0).scenario().expect().isEmpty(),
        "give a condition with --so, or under 'expect' in the scenario");
    boolean isWhole = low.isPlain() && !low.isPercent() && !takesFractions(low);
    Axis axis = question.isLeast() ? new Axis(low, high, isWhole) : new Axis(high, low, isWhole);
    List<Answer> answers = new ArrayList<>();
    for (Map<String, Object> others : combinations(study)) {
      answers.add(
          new BorderSearch(
                  axis,
                  (value, replications) -> probe(others, value, replications),
                  question.precision())
              .answer(others, question.budget()));
    }
    if (!hasSucceeded) {
      throw requireNonNull(firstFailure);
    }
    return answers;
  }

  private static Amount end(String text) {
    return Amount.parse(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + text
                        + "' is no number, percentage, time, size, or rate above zero, nor a"
                        + " distance, speed or power"));
  }

  private boolean takesFractions(Amount low) {
    try {
      read(Map.of(), low.with(low.value().add(new BigDecimal("0.5"))), 0);
      return true;
    } catch (ScenarioException refused) {
      return refused.problems().stream()
          .noneMatch(problem -> problem.toString().contains("whole number"));
    }
  }

  /** Files are a sample, and what moves with another parameter follows it, so neither is listed. */
  private static List<Map<String, Object>> combinations(Study study) {
    Map<?, ?> sweep = study.scenario().get("sweep") instanceof Map<?, ?> all ? all : Map.of();
    return study.points().stream()
        .<Map<String, Object>>map(
            plan ->
                new LinkedHashMap<>(
                    Maps.filterKeys(plan.parameters(), name -> sweep.get(name) instanceof List<?>)))
        .distinct()
        .toList();
  }

  private Study read(Map<String, Object> others, Amount value, int replications) {
    Map<String, String> settings = new LinkedHashMap<>(source.settings());
    others.forEach((name, fixed) -> settings.put(name, PlainJson.onOneLine(fixed)));
    settings.put(question.parameter(), value.toString());
    settings.put("record", "{points: 0}");
    if (!question.conditions().isEmpty()) {
      settings.put("expect", PlainJson.onOneLine(question.conditions()));
    }
    if (replications > 0) {
      settings.put("run.replications", Integer.toString(replications));
    }
    try {
      return new ScenarioSource(source.file(), settings, source.seed(), source.classPath())
          .read(UnaryOperator.identity())
          .study();
    } catch (ScenarioException wrong) {
      throw new ScenarioException(wrong.problems().stream().map(this::asTheUserPutIt).toList());
    }
  }

  private Problem asTheUserPutIt(Problem problem) {
    return problem.place().equals("--set expect")
        ? new Problem("--so", "", problem.message())
        : problem.place().equals("--set " + question.parameter())
            ? new Problem(
                (question.isLeast() ? "--least " : "--most ") + question.parameter(),
                problem.setting(),
                problem.message())
            : problem;
  }

  private Probe probe(Map<String, Object> others, Amount value, int replications) {
    Study study = read(others, value, replications);
    List<Condition> conditions =
        study.points().get(0).scenario().expect().stream().map(Condition::parse).toList();
    Probe probe;
    try {
      probe =
          judge(
              new StudyRun(study, Assignment.allOf(study), ReplicationStore.NONE, null)
                  .results(threads, unused -> {}),
              value,
              conditions,
              study.points().get(0));
      hasSucceeded = true;
    } catch (RunFailedException failed) {
      // An overloaded queue with no limit ends a run, and that is an answer too.
      firstFailure = firstFailure != null ? firstFailure : failed;
      probe =
          new Probe(
              value.toString(),
              0,
              Probe.Verdict.SURELY_FAILS,
              conditions,
              Collections.nCopies(conditions.size(), Evidence.NO_VALUE),
              List.of(
                  new Warning(
                      "failed",
                      "at "
                          + value
                          + " the run failed, which counts as not holding: "
                          + failed.getMessage())),
              false);
    }
    onProbe.accept(probe);
    return probe;
  }

  private static Probe judge(Results results, Amount value, List<Condition> conditions, Plan plan) {
    PointResult point = results.points().get(0);
    List<Warning> warnings =
        results.points().stream()
            .flatMap(each -> each.warnings().stream())
            .filter(each -> !OF_EXPECT.contains(each.code()))
            .toList();
    warnings.stream()
        .filter(each -> each.code().equals(Condition.UNKNOWN))
        .findFirst()
        .ifPresent(
            unknown -> {
              throw new IllegalArgumentException(unknown.message());
            });
    List<FileSet> sets = results.across();
    Evidence evidence = new Evidence(point, sets, value.toString());
    List<Estimate> estimates = conditions.stream().map(evidence::estimateFor).toList();
    Probe.Verdict verdict =
        IntStream.range(0, conditions.size())
            .mapToObj(i -> Probe.Verdict.of(conditions.get(i), estimates.get(i)))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    boolean canSharpen =
        sets.isEmpty()
            && point.run().isRandom()
            && plan.run().method() == IntervalMethod.REPLICATIONS
            && plan.run().precision().isEmpty();
    checkArgument(
        !canSharpen || point.replications() > 1,
        "one replication gives no intervals, and a search needs them; add --set"
            + " run.replications=10");
    return new Probe(
        value.toString(),
        point.replications(),
        verdict,
        conditions,
        estimates,
        List.copyOf(
            Stream.concat(evidence.warnings().stream(), warnings.stream())
                .collect(
                    Collectors.toMap(
                        Warning::code, each -> each, (first, later) -> first, LinkedHashMap::new))
                .values()),
        canSharpen);
  }
}
