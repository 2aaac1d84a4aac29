package dev.sojourn.experiment.compare;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.RunFacts;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** Works out the contrast of one figure between two points. */
final class Contrasts {
  private Contrasts() {}

  static Contrast of(Figure figure, PointResult baseline, PointResult other, double confidence) {
    double one = baseline.find(figure).map(Estimate::mean).orElse(Double.NaN);
    double two = other.find(figure).map(Estimate::mean).orElse(Double.NaN);
    double[] before = observations(baseline, figure);
    double[] after = observations(other, figure);
    if (!baseline.run().isRandom() && !other.run().isRandom() && !Double.isNaN(one + two)) {
      return new Contrast(
          figure,
          one,
          two,
          Difference.paired(new double[] {one, one}, new double[] {two, two}, confidence),
          Contrast.Basis.EXACT);
    }
    if ((isPooled(baseline, figure) || isPooled(other, figure))
        && before.length > 1
        && after.length > 1) {
      return new Contrast(
          figure,
          one,
          two,
          ofIntervals(figure, baseline, other, confidence),
          Contrast.Basis.UNPAIRED);
    }
    if (one == 0 && two == 0 && before.length > 1 && after.length > 1) {
      // Neither side saw the event, so each true mean may be anywhere from 0 to its upper bound.
      double below = baseline.find(figure).orElseThrow().high();
      double above = other.find(figure).orElseThrow().high();
      if (below + above > 0) {
        return new Contrast(
            figure,
            0,
            0,
            new Difference(
                new Estimate(0, -below, above, before.length),
                new Estimate(Double.NaN, Double.NaN, Double.NaN, before.length)),
            Contrast.Basis.UNPAIRED);
      }
    }
    // Leaving out a replication that has no value would shift the pairs.
    boolean arePaired =
        arePaired(baseline, other)
            && DoubleStream.concat(Arrays.stream(before), Arrays.stream(after))
                .noneMatch(Double::isNaN);
    before = Arrays.stream(before).filter(Double::isFinite).toArray();
    after = Arrays.stream(after).filter(Double::isFinite).toArray();
    if (before.length < 2 || after.length < 2) {
      return new Contrast(figure, one, two, null, Contrast.Basis.NONE);
    }
    return arePaired
        ? new Contrast(
            figure, one, two, Difference.paired(before, after, confidence), Contrast.Basis.PAIRED)
        : new Contrast(
            figure,
            one,
            two,
            Difference.unpaired(before, after, confidence),
            Contrast.Basis.UNPAIRED);
  }

  private static boolean isPooled(PointResult point, Figure figure) {
    return point.estimatesOf(figure).filter(row -> row.isPooled(figure.metric())).isPresent();
  }

  /**
   * Combines two intervals that may be asymmetric. On each side, their distances from the mean add
   * as the root of the sum of squares.
   */
  private static Difference ofIntervals(
      Figure figure, PointResult baseline, PointResult other, double confidence) {
    Estimate one = atConfidence(baseline, figure, confidence);
    Estimate two = atConfidence(other, figure, confidence);
    double ratio = two.mean() / one.mean();
    Estimate excess = minus(two, ratio, one);
    return new Difference(
        minus(two, 1, one),
        new Estimate(
            ratio - 1,
            ratio - 1 + excess.low() / one.mean(),
            ratio - 1 + excess.high() / one.mean(),
            excess.n()));
  }

  /** Returns two − factor × one. */
  private static Estimate minus(Estimate two, double factor, Estimate one) {
    double mean = two.mean() - factor * one.mean();
    return new Estimate(
        mean,
        mean - StrictMath.hypot(two.mean() - two.low(), factor * (one.high() - one.mean())),
        mean + StrictMath.hypot(two.high() - two.mean(), factor * (one.mean() - one.low())),
        Math.min(one.n(), two.n()));
  }

  private static Estimate atConfidence(PointResult point, Figure figure, double confidence) {
    Estimate found = point.find(figure).orElseThrow();
    if (!found.hasInterval()) {
      return new Estimate(found.mean(), found.mean(), found.mean(), found.n());
    }
    double stretch =
        new StudentIntervals(confidence).quantile(found.n() - 1)
            / new StudentIntervals(point.run().confidence().value()).quantile(found.n() - 1);
    return new Estimate(
        found.mean(),
        found.mean() - stretch * (found.mean() - found.low()),
        found.mean() + stretch * (found.high() - found.mean()),
        found.n());
  }

  /**
   * Returns whether observations can be paired. Replications pair by number; the tenths of single
   * runs pair only if they cover the same times.
   */
  private static boolean arePaired(PointResult baseline, PointResult other) {
    RunFacts one = baseline.run();
    RunFacts two = other.run();
    return baseline.seed() == other.seed()
        && one.isRandom()
        && two.isRandom()
        && one.method().usesOneRun() == two.method().usesOneRun()
        && (!one.method().usesOneRun()
            || (one.warmup().equals(two.warmup()) && one.duration().equals(two.duration())));
  }

  /**
   * Returns a figure's observations. Those that never varied are not stored, and are rebuilt from
   * the mean.
   */
  private static double[] observations(PointResult point, Figure figure) {
    Estimate estimate = point.find(figure).orElse(null);
    if (estimate == null || (point.run().isRandom() && !estimate.hasInterval())) {
      return new double[0];
    }
    List<Double> varied = point.estimatesOf(figure).orElseThrow().observations(figure.metric());
    int count =
        !point.run().isRandom()
            ? 2
            : point.run().method().usesOneRun() ? Estimates.PARTS_OF_ONE_RUN : point.replications();
    return (varied.isEmpty() || !point.run().isRandom()
            ? Collections.nCopies(count, estimate.mean())
            : varied)
        .stream().mapToDouble(Double::doubleValue).toArray();
  }
}
