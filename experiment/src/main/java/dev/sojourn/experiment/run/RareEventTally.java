package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.PrecisionTarget;
import dev.sojourn.experiment.plan.RareEventPlan;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Stopping;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folds the rare-event method's samples, says when to stop, and puts its figures into a result. */
final class RareEventTally {
  private static final int USUAL_MOST_REPLICATIONS = 60;

  /** An estimate that rests on fewer cycles has not seen enough of its own spread. */
  private static final double FEWEST_CYCLES = 300;

  private final Plan plan;
  private final List<Figure> figures;
  private final List<double[]> samples = new ArrayList<>();

  RareEventTally(Plan plan) {
    this.plan = plan;
    figures = RareEventPlan.of(plan).figures;
  }

  /** Returns the note for a plain run that has lost nothing, if the method would apply to it. */
  static Optional<String> suggestion(Plan plan) {
    return Optional.of(
            "to estimate a loss that is too rare to be seen, use 'method: rare-event' with a"
                + " precision on loss_ratio")
        .filter(unused -> RareEventPlan.appliesTo(plan));
  }

  void add(double[] sample) {
    samples.add(sample);
  }

  private double[] values(Figure figure) {
    int column = 2 * figures.indexOf(figure);
    return samples.stream().mapToDouble(sample -> sample[column]).toArray();
  }

  private Estimate estimate(Figure figure) {
    return new StudentIntervals(plan.run().confidence().value())
        .estimate(values(figure))
        .limitedTo(0, Double.POSITIVE_INFINITY);
  }

  /** Returns how many cycles of equal weight would be worth as much; 0 if no loss was found. */
  private double cycles(Figure figure) {
    int column = 2 * figures.indexOf(figure) + 1;
    double sum = Arrays.stream(values(figure)).sum();
    double squares = samples.stream().mapToDouble(sample -> sample[column]).sum();
    return sum > 0 && squares > 0 ? sum * sum / squares : 0;
  }

  private double growthNeeded(PrecisionTarget target) {
    double cycles = cycles(target.figure());
    if (cycles == 0) {
      return 0;
    }
    Estimate found = estimate(target.figure());
    return Math.max(
        FEWEST_CYCLES / cycles, Stopping.growthNeeded(found, target.halfWidthFor(found.mean())));
  }

  /** Returns the new total of replications, which is the current number if it is time to stop. */
  int replicationsAfter(int fewest) {
    int done = samples.size();
    RunSettings.Budget budget = plan.run().budget();
    Integer stated = budget == null ? null : budget.replications();
    int most = stated != null ? stated : Math.max(done, USUAL_MOST_REPLICATIONS);
    double growth = plan.targets().stream().mapToDouble(this::growthNeeded).max().orElse(0);
    return Math.max(
        fewest,
        growth > 1 ? (int) Math.min(most, Math.ceil(done * Math.min(2, growth)) + 1) : done);
  }

  /** Replaces the figures that it has estimated, and says which those are. */
  PointResult into(PointResult plain) {
    List<Warning> warnings = new ArrayList<>(plain.warnings());
    plan.targets().forEach(target -> doubt(target).ifPresent(warnings::add));
    List<Figure> replaced =
        figures.stream()
            .filter(
                figure ->
                    cycles(figure) >= FEWEST_CYCLES
                        || (cycles(figure) > 0
                            && plan.targets().stream()
                                .anyMatch(target -> target.figure().equals(figure))))
            .toList();
    List<String> notes = new ArrayList<>(plain.notes());
    List<Figure> losses = figures.stream().filter(figure -> figure.scope() != Scope.LINK).toList();
    if (replaced.containsAll(losses)) {
      notes.removeIf(note -> note.contains("no loss was seen"));
    }
    if (!replaced.isEmpty()) {
      notes.add(
          "importance sampling gave, for the long run, "
              + describe(replaced, losses)
              + "; all other figures come from plain runs");
    }
    return new PointResult(
        plain.parameters(),
        plain.seed(),
        plain.run(),
        plain.fingerprint(),
        warnings,
        notes,
        requireNonNull(rows(plain, Scope.TOTAL, replaced).get("")),
        rows(plain, Scope.FLOW, replaced),
        rows(plain, Scope.LINK, replaced),
        plain.protocols(),
        plain.media(),
        plain.stations(),
        plain.theory(),
        plain.delayHistograms(),
        plain.windows(),
        plain.slowdownBySize());
  }

  private static String describe(List<Figure> replaced, List<Figure> losses) {
    boolean hasAll = replaced.containsAll(losses);
    return Stream.concat(
            hasAll ? Stream.of("every loss_ratio") : Stream.empty(),
            replaced.stream()
                .filter(figure -> !hasAll || !losses.contains(figure))
                .map(Figure::toString))
        .collect(Collectors.joining(" and "));
  }

  private Optional<Warning> doubt(PrecisionTarget target) {
    Figure figure = target.figure();
    double cycles = cycles(figure);
    if (cycles == 0) {
      return Optional.of(
          new Warning(
              "not-precise",
              "rare-event found no drop for "
                  + figure
                  + ", which may be impossible or below 1e-130; the plain runs' figure is given"));
    } else if (cycles < FEWEST_CYCLES) {
      return Optional.of(
          new Warning(
              "uneven-weights",
              "a few paths carry most of the estimate of "
                  + figure
                  + " (an effective sample of "
                  + Math.round(cycles)
                  + "), so it may be far too low, and its interval too narrow"));
    }
    Estimate found = estimate(figure);
    return Optional.of(found)
        .filter(each -> each.halfWidth() > target.halfWidthFor(each.mean()))
        .map(
            each ->
                new Warning(
                    "not-precise",
                    "the budget ran out after "
                        + samples.size()
                        + " replications, with "
                        + figure
                        + " at ± "
                        + Decimals.format(100 * each.halfWidth() / each.mean(), 2)
                        + "% (run.budget.replications)"));
  }

  private Map<String, Estimates> rows(PointResult plain, Scope scope, List<Figure> replaced) {
    Map<String, Estimates> rows = new LinkedHashMap<>(plain.all(scope));
    for (Figure figure : replaced) {
      if (figure.scope() == scope) {
        rows.computeIfPresent(figure.name(), (name, row) -> with(row, figure));
      }
    }
    return rows;
  }

  private Estimates with(Estimates row, Figure figure) {
    List<@Nullable Estimate> estimates = new ArrayList<>();
    Map<Metric, List<Double>> observations = new HashMap<>();
    for (Metric metric : row.metrics()) {
      boolean isReplaced = metric.equals(figure.metric());
      estimates.add(isReplaced ? estimate(figure) : row.find(metric).orElse(null));
      observations.put(
          metric,
          isReplaced && samples.size() > 1
              ? Arrays.stream(values(figure)).boxed().toList()
              : row.observations(metric));
    }
    observations.values().removeIf(List::isEmpty);
    return new Estimates(row.metrics(), estimates, observations);
  }
}
