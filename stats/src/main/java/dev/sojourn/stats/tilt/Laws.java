package dev.sojourn.stats.tilt;

import dev.sojourn.settings.Quantity;
import dev.sojourn.stats.Bernoulli;
import dev.sojourn.stats.Binomial;
import dev.sojourn.stats.Constant;
import dev.sojourn.stats.DiscreteUniform;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Empirical;
import dev.sojourn.stats.Erlang;
import dev.sojourn.stats.Exponential;
import dev.sojourn.stats.Geometric;
import dev.sojourn.stats.Grouped;
import dev.sojourn.stats.Hyperexponential;
import dev.sojourn.stats.Normal;
import dev.sojourn.stats.Pareto;
import dev.sojourn.stats.Poisson;
import dev.sojourn.stats.Rayleigh;
import dev.sojourn.stats.Triangular;
import dev.sojourn.stats.Uniform;
import dev.sojourn.stats.Weibull;
import dev.sojourn.stats.support.PortableMath;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Makes the {@link Law} of a distribution. Each {@code scale} multiplies the values. */
public final class Laws {
  /** Counts that are this much rarer than the likeliest are left out. */
  private static final double LEAST_WEIGHT = 1e-32;

  private Laws() {}

  public static Law constant(double value) {
    return Strata.ofValues(new double[] {value}, new double[] {1});
  }

  public static Law exponential(double mean) {
    return new ExponentialLaw(mean);
  }

  /** Returns a step for each trial up to and including the first success. */
  public static Law geometric(double chance, double step) {
    double hazard = -StrictMath.log1p(-chance);
    return chance >= 1
        ? constant(step)
        : Strata.ofQuantiles(
            above -> step * (Math.floor(-StrictMath.log(above) / hazard) + 1), false, true);
  }

  /** Returns nothing if its tail is heavier than an exponential's, or is not known. */
  public static Optional<Law> of(Distribution<?> given, double scale) {
    if (given instanceof Constant<?>) {
      return Optional.of(constant(scale * given.expectation()));
    } else if (given instanceof Exponential<?>
        || (given instanceof Erlang<?> erlang && erlang.stages() == 1)) {
      return Optional.of(exponential(scale * given.expectation()));
    } else if (given instanceof Uniform<?>
        || given instanceof Triangular<?>
        || given instanceof Grouped<?>
        || given instanceof DiscreteUniform<?>
        || (given instanceof Pareto<?> pareto && pareto.max() != null)) {
      return Optional.of(ofBounded(given, scale));
    } else if (given instanceof Rayleigh<?>
        || given instanceof Geometric<?>
        || (given instanceof Weibull<?> weibull && weibull.shape() >= 1)) {
      return Optional.of(
          Strata.ofQuantiles(quantiles(given, scale), false, given instanceof Geometric<?>));
    } else if (given instanceof Normal<?> normal) {
      return Optional.of(normal(scale * normal.mean().value(), scale * normal.sd().value()));
    } else if (given instanceof Erlang<?> erlang) {
      return Optional.of(erlang(erlang.stages(), scale * given.expectation() / erlang.stages()));
    } else if (given instanceof Hyperexponential<?> mixture) {
      return Optional.of(hyperexponential(mixture, scale));
    }
    return Optional.of(weightsOf(given))
        .filter(weights -> !weights.isEmpty())
        .map(weights -> ofValues(weights, scale));
  }

  /** Takes a bounded distribution whose draw rises with the one random number that it takes. */
  public static Law ofBounded(Distribution<?> given, double scale) {
    DoubleUnaryOperator exceeded = quantiles(given, scale);
    return exceeded.applyAsDouble(1) == exceeded.applyAsDouble(1e-15)
        ? constant(exceeded.applyAsDouble(1))
        : Strata.ofQuantiles(exceeded, true, given instanceof DiscreteUniform<?>);
  }

  /** Takes a distribution whose draw picks one of some equally likely values, in any order. */
  public static Law ofSample(Distribution<?> given, double scale) {
    SortedMap<Double, Double> weights = new TreeMap<>();
    var picker =
        new Fixed(1) {
          int index;
          int count = 1;

          @Override
          public int nextInt(int bound) {
            count = bound;
            return index;
          }
        };
    for (; picker.index < picker.count; picker.index++) {
      weights.merge(given.draw(picker), 1.0, Double::sum);
    }
    return ofValues(weights, scale);
  }

  /** Uses the distribution's own draw, so that the two cannot differ. */
  private static DoubleUnaryOperator quantiles(Distribution<?> given, double scale) {
    return above -> scale * given.draw(new Fixed(above));
  }

  /** Gives the random number that is exceeded with a chance. */
  private static class Fixed implements RandomGenerator {
    private final double above;

    Fixed(double above) {
      this.above = above;
    }

    @Override
    public double nextDouble() {
      return Math.min(1 - above, Math.nextDown(1.0));
    }

    @Override
    public double nextExponential() {
      return Math.abs(StrictMath.log(above));
    }

    @Override
    public long nextLong(long bound) {
      return Math.min(bound - 1, (long) (nextDouble() * (double) bound));
    }

    @Override
    public long nextLong() {
      throw new IllegalStateException("this distribution is not drawn by inversion");
    }
  }

  private static Law normal(double mean, double sd) {
    NormalDistribution uncut = NormalDistribution.of(mean, sd);
    double kept = PortableMath.rounded(uncut.survivalProbability(0));
    // The last digits may differ between processors, and a float is the quick way to drop them.
    return Strata.ofQuantiles(
        above -> Math.max(0, (float) uncut.inverseSurvivalProbability(above * kept)), false, false);
  }

  private static Law erlang(int stages, double stage) {
    GammaDistribution gamma = GammaDistribution.of(stages, 1);
    return Strata.ofDensity(
        above -> stage * PortableMath.rounded(gamma.inverseSurvivalProbability(above)),
        x -> (stages - 1) * StrictMath.log(x / stage) - x / stage,
        (stages - 1) * stage);
  }

  private static Law hyperexponential(Hyperexponential<?> mixture, double scale) {
    double[] chances =
        mixture.phases().stream().mapToDouble(phase -> phase.probability().value()).toArray();
    double[] means =
        mixture.phases().stream().mapToDouble(phase -> scale * phase.mean().value()).toArray();
    double[] densities = new double[chances.length];
    Arrays.setAll(densities, i -> chances[i] / means[i]);
    double total = decay(chances, means, 0);
    return Strata.ofDensity(
        above ->
            above == 1 ? 0 : Roots.first(x -> decay(chances, means, x) <= above * total, means[0]),
        x -> StrictMath.log(decay(densities, means, x)),
        0);
  }

  private static double decay(double[] factors, double[] means, double x) {
    double sum = 0;
    for (int i = 0; i < means.length; i++) {
      sum += factors[i] * StrictMath.exp(-x / means[i]);
    }
    return sum;
  }

  /** Returns no weights unless it is a distribution of listed or counted values. */
  private static SortedMap<Double, Double> weightsOf(Distribution<?> given) {
    SortedMap<Double, Double> weights = new TreeMap<>();
    if (given instanceof Bernoulli<?> either) {
      Quantity other = either.otherwise();
      double chance = either.probability().value();
      weights.put(either.value().value(), chance);
      weights.merge(other == null ? 0 : other.value(), 1 - chance, Double::sum);
    } else if (given instanceof Empirical<?> listed) {
      for (int i = 0; i < listed.values().size(); i++) {
        double weight = listed.weights().isEmpty() ? 1 : listed.weights().get(i);
        weights.merge(listed.values().get(i).value(), weight, Double::sum);
      }
    } else if (given instanceof Poisson<?> poisson) {
      Quantity unit = poisson.step();
      double step = unit == null ? 1 : unit.value();
      double mean = given.expectation() / step;
      addCounts(weights, (long) mean, k -> mean / (double) (k + 1), step);
    } else if (given instanceof Binomial<?> binomial) {
      long trials = binomial.trials();
      double chance = binomial.probability().value();
      addCounts(
          weights,
          Math.min(trials, (long) ((double) (trials + 1) * chance)),
          k -> k == trials ? 0 : (double) (trials - k) / (double) (k + 1) * chance / (1 - chance),
          binomial.step().value());
    }
    weights.values().removeIf(weight -> weight <= 0);
    return weights;
  }

  /** Takes the chance of k + 1 over that of k. */
  private static void addCounts(
      Map<Double, Double> weights, long mode, LongToDoubleFunction ratio, double step) {
    double weight = 1;
    for (long k = mode; weight > LEAST_WEIGHT; k++) {
      weights.put(step * (double) k, weight);
      weight *= ratio.applyAsDouble(k);
    }
    weight = 1;
    for (long k = mode - 1; k >= 0 && weight > LEAST_WEIGHT; k--) {
      weight /= ratio.applyAsDouble(k);
      weights.put(step * (double) k, weight);
    }
  }

  private static Law ofValues(SortedMap<Double, Double> weights, double scale) {
    return Strata.ofValues(
        weights.keySet().stream().mapToDouble(value -> scale * value).toArray(),
        weights.values().stream().mapToDouble(weight -> weight).toArray());
  }
}
