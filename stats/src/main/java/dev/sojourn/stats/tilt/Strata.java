package dev.sojourn.stats.tilt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * Any distribution, cut into a few hundred ranges of values. A tilt changes only the chances of the
 * ranges, and within one the distribution is the true one. So likelihood ratios are exact.
 */
final class Strata implements Law {
  private static final double WIDEST = 1.0 / 64;
  private static final double TAIL = 1.0 / 16;

  /** In the upper tail, each stratum has this share of all that is left. */
  private static final double SHARE_OF_REST = 0.22;

  private static final double LEAST_CHANCE = 1e-30;

  /** A bounded law is drawn from one double, which resolves no finer than this. */
  private static final double LEAST_CHANCE_IF_BOUNDED = 1e-13;

  /** Keeps every tilted chance above zero. */
  private static final double LEAST_EXPONENT = -300;

  private record Stratum(
      double chance, double edge, double mean, ToDoubleFunction<RandomGenerator> within) {}

  private final Stratum[] all;
  private final double[] edges;
  private final double[] chanceFrom;
  private final double largest;
  private final boolean isDiscrete;

  private Strata(List<Stratum> strata, double largest, boolean isDiscrete) {
    all = strata.toArray(Stratum[]::new);
    edges = strata.stream().mapToDouble(Stratum::edge).toArray();
    chanceFrom = sumsFrom(strata.stream().mapToDouble(Stratum::chance).toArray());
    this.largest = largest;
    this.isDiscrete = isDiscrete;
  }

  /** Returns the sum from each place to the end, and then 0. */
  private static double[] sumsFrom(double[] terms) {
    double[] sums = new double[terms.length + 1];
    for (int i = terms.length - 1; i >= 0; i--) {
      sums[i] = sums[i + 1] + terms[i];
    }
    return sums;
  }

  /** Returns the chance above each edge, from 1 down. Both tails are cut ever finer. */
  private static double[] cuts(double least) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(1);
    for (int halvings = 26; halvings > 0; halvings--) {
      cuts.add(1 - Math.scalb(WIDEST, -halvings));
    }
    double above = 1 - WIDEST;
    while (above > least) {
      cuts.add(above);
      above -= above > TAIL ? WIDEST : SHARE_OF_REST * above;
    }
    return cuts.build().toArray();
  }

  /** Takes the value that is exceeded with each chance. */
  static Strata ofQuantiles(DoubleUnaryOperator exceeded, boolean isBounded, boolean isDiscrete) {
    double[] cuts = cuts(isBounded ? LEAST_CHANCE_IF_BOUNDED : LEAST_CHANCE);
    List<Stratum> strata = new ArrayList<>();
    for (int i = 0; i < cuts.length; i++) {
      double from = cuts[i];
      boolean isLast = i + 1 == cuts.length;
      double chance = isLast ? from : from - cuts[i + 1];
      double edge = exceeded.applyAsDouble(from);
      double middle = exceeded.applyAsDouble(from - chance / 2);
      strata.add(
          new Stratum(
              chance,
              edge,
              isLast ? middle : (edge + 4 * middle + exceeded.applyAsDouble(cuts[i + 1])) / 6,
              random -> exceeded.applyAsDouble(from - chance * random.nextDouble())));
    }
    return new Strata(
        strata,
        isBounded ? exceeded.applyAsDouble(cuts[cuts.length - 1]) : Double.POSITIVE_INFINITY,
        isDiscrete);
  }

  /** For quantiles that are too slow for every draw. The density has one mode, and any scale. */
  static Strata ofDensity(
      DoubleUnaryOperator exceeded, DoubleUnaryOperator logDensity, double mode) {
    double[] cuts = cuts(LEAST_CHANCE);
    double[] edges = Arrays.stream(cuts).map(exceeded).toArray();
    List<Stratum> strata = new ArrayList<>();
    for (int i = 0; i + 1 < cuts.length; i++) {
      double low = edges[i];
      double width = edges[i + 1] - low;
      double top = logDensity.applyAsDouble(Math.max(low, Math.min(low + width, mode)));
      DoubleUnaryOperator height = at -> logDensity.applyAsDouble(low + width * at) - top;
      double left = StrictMath.exp(height.applyAsDouble(0));
      double middle = 4 * StrictMath.exp(height.applyAsDouble(0.5));
      double right = StrictMath.exp(height.applyAsDouble(1));
      strata.add(
          new Stratum(
              cuts[i] - cuts[i + 1],
              low,
              low + width * (middle / 2 + right) / (left + middle + right),
              random -> {
                double at;
                do {
                  at = random.nextDouble();
                } while (-random.nextExponential() > height.applyAsDouble(at));
                return low + width * at;
              }));
    }
    return new Strata(strata, Double.POSITIVE_INFINITY, false);
  }

  /** Takes values in rising order, and their weights, which are positive and on any scale. */
  static Strata ofValues(double[] values, double[] weights) {
    double[] from = sumsFrom(weights);
    List<Stratum> strata = new ArrayList<>();
    int next = 0;
    while (next < values.length) {
      int first = next++;
      double weight = weights[first];
      double most = Math.min(WIDEST * from[0], SHARE_OF_REST * from[first]);
      double sum = weight * values[first];
      for (; next < values.length && weight + weights[next] <= most; next++) {
        weight += weights[next];
        sum += weights[next] * values[next];
      }
      int end = next;
      double width = weight;
      strata.add(
          new Stratum(
              weight / from[0],
              values[first],
              end == first + 1 ? values[first] : sum / weight,
              end == first + 1
                  ? random -> values[first]
                  : random ->
                      values[find(from, first, end, from[end] + width * random.nextDouble())]));
    }
    return new Strata(strata, values[values.length - 1], true);
  }

  /** Returns the last place before {@code end} whose falling sum is above a point. */
  private static int find(double[] sums, int first, int end, double point) {
    int low = first;
    int high = end - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (sums[middle] > point) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  @Override
  public double mean() {
    return Arrays.stream(all).mapToDouble(each -> each.chance * each.mean).sum();
  }

  @Override
  public double variance() {
    double mean = mean();
    return Arrays.stream(all)
        .mapToDouble(each -> each.chance * (each.mean - mean) * (each.mean - mean))
        .sum();
  }

  @Override
  public double largest() {
    return largest;
  }

  @Override
  public boolean isDiscrete() {
    return isDiscrete;
  }

  private double greatestExponent(double t) {
    return t * all[t > 0 ? all.length - 1 : 0].mean;
  }

  @Override
  public double logMgf(double t) {
    if (t == 0 || Double.isInfinite(t)) {
      return t;
    }
    double top = greatestExponent(t);
    double sum = 0;
    for (Stratum each : all) {
      sum += each.chance * StrictMath.exp(t * each.mean - top);
    }
    return top + StrictMath.log(sum);
  }

  @Override
  public double tiltFor(double logMgf) {
    return all.length == 1 ? logMgf / all[0].mean : Law.super.tiltFor(logMgf);
  }

  @Override
  public Tilted tilted(double t) {
    return new Reweighted(t, 0);
  }

  @Override
  public Tilted tilted(double t, double tailShare) {
    return new Reweighted(t, tailShare);
  }

  private final class Reweighted implements Tilted {
    private final double tilt;
    private final double logMgf;
    private final double[] tiltedFrom;
    private final double[] logRatios = new double[all.length];
    private final double[] logRatiosFrom = new double[all.length];

    Reweighted(double tilt, double tailShare) {
      this.tilt = tilt;
      logMgf = Strata.this.logMgf(tilt);
      double[] chances = new double[all.length];
      int tail = find(chanceFrom, 0, all.length, TAIL);
      for (int i = 0; i < all.length; i++) {
        double exponent = Math.max(LEAST_EXPONENT, tilt * all[i].mean - logMgf);
        chances[i] =
            (1 - tailShare) * all[i].chance * StrictMath.exp(exponent)
                + (i < tail ? 0 : tailShare / (all.length - tail));
      }
      tiltedFrom = sumsFrom(chances);
      double scale = tiltedFrom[0] / chanceFrom[0];
      for (int i = 0; i < all.length; i++) {
        logRatios[i] = StrictMath.log(scale * all[i].chance / chances[i]);
        logRatiosFrom[i] = StrictMath.log(scale * chanceFrom[i] / tiltedFrom[i]);
      }
    }

    @Override
    public double tilt() {
      return tilt;
    }

    @Override
    public double logMgf() {
      return logMgf;
    }

    /** Is only asked while some edge is above the bound. */
    private int firstAbove(double bound) {
      int low = 0;
      int high = bound < 0 ? 0 : edges.length - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (edges[middle] > bound) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }

    @Override
    public void draw(double bound, RandomGenerator random, Draw into) {
      int first = firstAbove(bound);
      int chosen =
          first == all.length - 1
              ? first
              : find(tiltedFrom, first, all.length, tiltedFrom[first] * random.nextDouble());
      into.value = all[chosen].within.applyAsDouble(random);
      into.logRatio = logRatios[chosen];
      into.edge = edges[chosen];
    }

    @Override
    public double logRatioAbove(double bound) {
      return logRatiosFrom[firstAbove(bound)];
    }
  }
}
