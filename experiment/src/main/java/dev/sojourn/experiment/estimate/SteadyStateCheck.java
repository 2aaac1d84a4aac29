package dev.sojourn.experiment.estimate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Drift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Looks at the first replications for a figure that has not settled, and names it. */
final class SteadyStateCheck {
  private static final int MOST_REPLICATIONS = 10;
  private static final int FEWEST_MESSAGES = 200;
  private static final double LEAST_CHANGE_OF_QUEUE = 1;

  private record Found(Figure figure, Drift drift) {
    /**
     * Lower ranks are reported first: growing figures before others, and then queues (the cause)
     * before flows' delays (the effect) before totals.
     */
    int rank() {
      return (drift.shape() == Drift.Shape.GROWS ? 0 : 3)
          + (isQueue(figure) ? 0 : figure.scope() == Scope.FLOW ? 1 : 2);
    }
  }

  private final TrendMetrics watched;
  private final Horizon horizon;
  private final boolean isWarmupFound;
  private final List<float[] @Nullable []> replications = new ArrayList<>();
  private double messages;

  SteadyStateCheck(TrendMetrics watched, Horizon horizon, boolean isWarmupFound) {
    this.watched = watched;
    this.horizon = horizon;
    this.isWarmupFound = isWarmupFound;
  }

  void add(Observations observations) {
    if (replications.size() < MOST_REPLICATIONS) {
      replications.add(observations.trends);
      messages +=
          observations.total.has(Metric.SENT)
              ? observations.total.value(Metric.SENT)
              : FEWEST_MESSAGES;
    }
  }

  /** Hands over each watched figure with its stretches, if three replications or more have any. */
  void forEachSeries(BiConsumer<Figure, List<double[]>> action) {
    for (int series = 0; replications.size() > 2 && series < replications.get(0).length; series++) {
      List<double[]> all = Trends.across(replications, series);
      if (all.size() > 2) {
        action.accept(watched.figureOf(series), all);
      }
    }
  }

  boolean isGrowing() {
    return find().stream().anyMatch(found -> found.drift().shape() == Drift.Shape.GROWS);
  }

  private List<Found> find() {
    if (messages < FEWEST_MESSAGES) {
      return List.of();
    }
    boolean mayMove = watched.followsRecording() || watched.changesOnPurpose(horizon);
    List<Found> found = new ArrayList<>();
    for (int series = 0; series < replications.get(0).length; series++) {
      List<double[]> all = Trends.across(replications, series);
      if (2 * all.size() > replications.size()) {
        Figure figure = watched.figureOf(series);
        double least = figure.metric().equals(Metric.QUEUE_LENGTH) ? LEAST_CHANGE_OF_QUEUE : 0;
        Drift drift = Drift.find(all, least).orElse(null);
        if (drift != null
            && (!mayMove
                || (drift.shape() == Drift.Shape.GROWS
                    && !figure.metric().equals(Metric.GOODPUT)))) {
          found.add(new Found(figure, drift));
        }
      }
    }
    return found;
  }

  Optional<Warning> warning() {
    List<Found> found = find();
    return found.stream()
        .min(
            Comparator.comparingInt(Found::rank)
                .thenComparingDouble(each -> -Math.abs(each.drift().late() - each.drift().early())))
        .map(
            worst ->
                new Warning(
                    "not-steady",
                    describe(
                        worst,
                        found.stream().filter(each -> each.rank() == worst.rank()).count() - 1)));
  }

  private String describe(Found found, long others) {
    Figure figure = found.figure();
    Drift drift = found.drift();
    String subject = isQueue(figure) ? "the queue of " + figure.name() : figure.toString();
    String change =
        "from "
            + amount(drift.early(), figure)
            + " to "
            + amount(drift.late(), figure)
            + (others > 0 ? " (and " + others + " more do likewise)" : "");
    String when =
        Decimals.format(
                Nanos.toSeconds(horizon.warmup())
                    + drift.share() * Nanos.toSeconds(horizon.window()),
                3)
            + "s";
    return switch (drift.shape()) {
      case GROWS ->
          subject
              + " is still growing at the end, "
              + change
              + ", so the figures depend on the run's length; the load is too high, or the run too"
              + " short";
      case FALLS ->
          subject
              + " is still falling at the end, "
              + change
              + "; lengthen the run and its warm-up";
      case SHIFTS ->
          subject
              + " changes "
              + change
              + " by about "
              + when
              + ", which is after the warm-up; "
              + (isWarmupFound
                  ? "lengthen the run, since no more than half of it is cut"
                  : "lengthen the warm-up, or set 'warmup: auto'");
    };
  }

  private static boolean isQueue(Figure figure) {
    return figure.scope() != Scope.TOTAL && figure.metric().equals(Metric.QUEUE_LENGTH);
  }

  private static String amount(double value, Figure figure) {
    return switch (figure.metric().unit()) {
      case SECONDS ->
          value < 1 ? Decimals.format(1e3 * value, 3) + " ms" : Decimals.format(value, 3) + " s";
      case BITS_PER_SECOND -> Decimals.format(value / 1e6, 3) + " Mbps";
      default ->
          Decimals.format(value, 3)
              + (figure.scope() != Scope.STATION && figure.metric().equals(Metric.QUEUE_LENGTH)
                  ? " packets"
                  : "");
    };
  }
}
