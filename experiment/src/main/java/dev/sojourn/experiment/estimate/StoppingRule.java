package dev.sojourn.experiment.estimate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.PrecisionTarget;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.settings.text.Suggestions;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.OneRun;
import dev.sojourn.stats.Stopping;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides how much more to run to reach the precision that a plan asks for. It decides only after
 * whole rounds, so the number of threads cannot affect it.
 */
public final class StoppingRule {
  private static final int USUAL_MOST_REPLICATIONS = 1000;
  private static final int USUAL_MOST_DURATIONS = 100;

  /**
   * An early estimate of the need may be far too high, so no round grows by more than this factor.
   */
  private static final double MOST_GROWTH = 4;

  /**
   * A longer run starts again from time 0, so it must be longer by at least this factor to be
   * worthwhile.
   */
  private static final double LEAST_GROWTH_OF_LENGTH = 1.5;

  public final List<Warning> warnings = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();

  private final Plan plan;
  private final RunSettings.Budget budget;

  public StoppingRule(Plan plan) {
    this.plan = plan;
    RunSettings.Budget stated = plan.run().budget();
    budget = stated != null ? stated : new RunSettings.Budget(null, null);
  }

  public int mostReplications() {
    return Objects.requireNonNullElse(
        budget.replications(),
        Math.max(
            USUAL_MOST_REPLICATIONS, Objects.requireNonNullElse(plan.run().replications(), 0)));
  }

  /** Returns the new total of replications, which is the current number if it is time to stop. */
  public int replicationsAfter(PointTally tally) {
    int done = tally.replications();
    double growth = tally.isRandom() ? growthNeeded(tally) : 0;
    if (growth > 1 && done < mostReplications()) {
      // The growth factor has a safety margin that shrinks as replications are added, so aim a
      // little short.
      return (int)
          Math.min(
              mostReplications(),
              Math.max(done + 2, Math.ceil(done * Math.min(MOST_GROWTH, 1 + 0.6 * (growth - 1)))));
    }
    conclude(tally, done, "replications", "replications");
    return done;
  }

  /** Returns the horizon of a longer run, or nothing if it is time to stop. */
  public Optional<Horizon> horizonAfter(PointTally tally, Horizon horizon) {
    Time stated = budget.duration();
    long longest =
        stated != null
            ? stated.nanos()
            : (long)
                Math.min(0x1p62, (double) plan.run().duration().nanos() * USUAL_MOST_DURATIONS);
    double growth = growthNeeded(tally);
    if (growth > 1 && horizon.duration() < longest) {
      double duration =
          (double) horizon.warmup()
              + (double) horizon.window()
                  * Math.max(LEAST_GROWTH_OF_LENGTH, Math.min(MOST_GROWTH * MOST_GROWTH, growth));
      return Optional.of(
          new Horizon(
              horizon.warmup(),
              Math.min(
                  longest,
                  new BigDecimal(duration, new MathContext(3, RoundingMode.UP))
                      .min(BigDecimal.valueOf(longest))
                      .longValue())));
    }
    conclude(tally, Nanos.toSeconds(horizon.duration()), "seconds", "duration");
    return Optional.empty();
  }

  /**
   * Returns the factor by which the run must grow. A single run is not lengthened if its figures
   * keep growing or its model has finished, since it has no steady state.
   */
  private double growthNeeded(PointTally tally) {
    double growth =
        plan.targets().stream()
            .mapToDouble(
                target ->
                    estimate(tally, target.figure())
                        .map(found -> growthNeeded(target, found))
                        .orElse(0.0))
            .max()
            .orElse(0);
    return growth > 1
            && plan.run().method().usesOneRun()
            && (tally.isGrowing() || tally.hasFinished())
        ? 0
        : growth;
  }

  /**
   * Returns a figure's estimate. A count that was always 0 gets the upper bound for a Poisson count
   * of 0, since the event may just be rare.
   */
  private Optional<Estimate> estimate(PointTally tally, Figure figure) {
    double bound = -StrictMath.log1p(-plan.run().confidence().value()) / tally.replications();
    return tally
        .estimate(figure)
        .map(
            found ->
                tally.isRandom() && figure.metric().unit() == Metric.Unit.COUNT && found.high() == 0
                    ? new Estimate(0, 0, bound, found.n())
                    : found);
  }

  private static double growthNeeded(PrecisionTarget target, Estimate found) {
    return found.hasInterval()
        ? Stopping.growthNeeded(found, target.halfWidthFor(found.mean()))
        : MOST_GROWTH;
  }

  private void conclude(PointTally tally, double spent, String unit, String budgetKey) {
    String effort = Decimals.format(spent, 9) + " " + unit;
    for (PrecisionTarget target : plan.targets()) {
      Figure figure = target.figure();
      Estimate found = estimate(tally, figure).orElse(null);
      List<String> known = tally.metricsBeside(figure);
      if (found == null) {
        String why =
            known.contains(figure.metric().key())
                ? "it has no value"
                : "there is no such metric; " + Suggestions.remedy(figure.metric().key(), known);
        warn("the precision on " + figure + " cannot be pursued, since " + why);
      } else if (!tally.isRandom() && !plan.run().method().usesOneRun()) {
        notes.add("nothing is random, so " + figure + " is exact");
      } else if (found.halfWidth() <= target.halfWidthFor(found.mean())) {
        notes.add(figure + " reached " + describe(found.halfWidth(), found) + " after " + effort);
      } else if (found.mean() != 0
          && tally.bias(figure) > target.halfWidthFor(found.mean()) / 2
          && tally.bias(figure) > found.halfWidth() / 2) {
        warn(
            "the budget ran out after "
                + effort
                + ", with "
                + figure
                + " at "
                + describe(found.halfWidth(), found)
                + "; most of that is the bias of short replications, which more of them cannot"
                + " mend, so lengthen run.duration");
      } else {
        warn(
            shortfall(
                target,
                found,
                tally.isGrowing() && plan.run().method().usesOneRun(),
                spent,
                unit,
                budgetKey));
      }
    }
  }

  private static String shortfall(
      PrecisionTarget target,
      Estimate found,
      boolean isUnsettled,
      double spent,
      String unit,
      String budgetKey) {
    double wanted = target.halfWidthFor(found.mean());
    String start =
        (isUnsettled
                ? "the run does not settle, and was stopped after "
                : "the budget ran out after ")
            + Decimals.format(spent, 9)
            + " "
            + unit
            + ", with "
            + target.figure();
    if (!found.hasInterval() || wanted == 0) {
      return start
          + (found.hasInterval()
              ? " at 0, which only an absolute precision can suit"
              : " still without an interval");
    }
    return start
        + " at "
        + describe(found.halfWidth(), found)
        + ", short of the precision of "
        + describe(wanted, found)
        + (isUnsettled
            ? ""
            : "; that would take about "
                + Decimals.format(OneRun.lengthFor(wanted, spent, found.halfWidth()), 2)
                + " "
                + unit
                + " (run.budget."
                + budgetKey
                + ")");
  }

  private void warn(String message) {
    warnings.add(new Warning("not-precise", message));
  }

  static String describe(double halfWidth, Estimate around) {
    return "± "
        + (around.mean() == 0
            ? Decimals.format(halfWidth, 2)
            : Decimals.format(100 * halfWidth / Math.abs(around.mean()), 2) + "%");
  }
}
