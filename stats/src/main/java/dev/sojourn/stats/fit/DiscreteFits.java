package dev.sojourn.stats.fit;

import static dev.sojourn.stats.fit.Model.amount;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;

/** Fits laws of counts, in steps of the data's grid. */
final class DiscreteFits {
  private static final double MOST_STEPS = 1e6;

  /** From here on a geometric law is the exponential one, rounded. */
  private static final double MOST_GEOMETRIC_STEPS = 50;

  private DiscreteFits() {}

  /** Returns the families that data like these could belong to. */
  static List<Function<SortedSample, CandidateDistribution>> familiesFor(SortedSample data) {
    List<Function<SortedSample, CandidateDistribution>> families = new ArrayList<>();
    if (data.grid > 0 && data.distinct() == 2) {
      families.add(each -> twoValues(each, data.min(), data.max()));
    }
    if (data.grid < 1
        || data.grid % 1 != 0
        || data.min() < 0
        || data.max() / data.grid > MOST_STEPS) {
      return families;
    }
    families.addAll(List.of(DiscreteFits::poisson, DiscreteFits::uniform));
    if (data.mean / data.grid < MOST_GEOMETRIC_STEPS) {
      families.add(each -> geometric(each, data.min() == 0));
    }
    if (data.variance < data.mean * data.grid && data.max() > data.grid) {
      families.add(DiscreteFits::binomial);
    }
    return families;
  }

  private static CandidateDistribution twoValues(SortedSample data, double low, double high) {
    double share = data.meanOf(x -> x > (low + high) / 2 ? 1 : 0);
    Model model =
        Model.of(
            "bernoulli", "probability", share, "value", amount(high), "otherwise", amount(low));
    return CandidateDistribution.discrete(
        model, 1, BinomialDistribution.of(1, share), low, high - low);
  }

  private static CandidateDistribution poisson(SortedSample data) {
    return counted(
        Model.of("poisson", "mean", amount(data.mean)),
        1,
        PoissonDistribution.of(data.mean / data.grid),
        0,
        data);
  }

  private static CandidateDistribution geometric(SortedSample data, boolean isFromZero) {
    double trials = data.mean / data.grid + (isFromZero ? 1 : 0);
    Model model = Model.of("geometric", "mean", amount(data.mean), "from_zero", isFromZero);
    return counted(
        model,
        1,
        GeometricDistribution.of(Math.min(1, 1 / trials)),
        isFromZero ? 0 : data.grid,
        data);
  }

  private static CandidateDistribution uniform(SortedSample data) {
    int steps = (int) Math.round((data.max() - data.min()) / data.grid);
    Model model =
        Model.of("discrete-uniform", "min", amount(data.min()), "max", amount(data.max()));
    return counted(model, 2, UniformDiscreteDistribution.of(0, steps), data.min(), data);
  }

  /** The number of trials comes from the variance. */
  private static CandidateDistribution binomial(SortedSample data) {
    double mean = data.mean / data.grid;
    double chance =
        Math.max(mean / (100 * MOST_STEPS), 1 - data.variance / (data.mean * data.grid));
    int trials = (int) Math.round(Math.max(data.max() / data.grid, mean / chance));
    Model model =
        Model.of(
            "binomial",
            "trials",
            trials,
            "probability",
            Math.min(1, mean / trials),
            "step",
            amount(data.grid));
    return CandidateDistribution.discrete(
        model, 2, BinomialDistribution.of(trials, Math.min(1, mean / trials)), 0, data.grid);
  }

  private static CandidateDistribution counted(
      Model model,
      int parameters,
      DiscreteDistribution candidate,
      double origin,
      SortedSample data) {
    model.settings().put("step", amount(data.grid));
    return CandidateDistribution.discrete(model, parameters, candidate, origin, data.grid);
  }
}
