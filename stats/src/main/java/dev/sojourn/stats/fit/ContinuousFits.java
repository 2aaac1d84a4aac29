package dev.sojourn.stats.fit;

import static dev.sojourn.stats.fit.Model.amount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** Fits continuous laws, by maximum likelihood unless one says otherwise. */
final class ContinuousFits {
  private static final int MOST_VALUES_ITERATED = 20_000;

  private ContinuousFits() {}

  /** Returns the families that data like these could belong to. */
  static List<Function<SortedSample, CandidateDistribution>> familiesFor(SortedSample data) {
    List<Function<SortedSample, CandidateDistribution>> families =
        new ArrayList<>(
            List.of(ContinuousFits::normal, ContinuousFits::uniform, ContinuousFits::triangular));
    if (data.min() >= 0) {
      families.addAll(
          List.of(
              ContinuousFits::exponential,
              ContinuousFits::logNormal,
              ContinuousFits::weibull,
              ContinuousFits::rayleigh));
      if (stages(data) > 1) {
        families.add(ContinuousFits::erlang);
      }
      if (data.variance > data.mean * data.mean) {
        families.add(each -> HyperexponentialFit.fit(each).candidate());
      }
    }
    if (data.min() > 0) {
      families.add(ContinuousFits::pareto);
    }
    return families;
  }

  private static CandidateDistribution exponential(SortedSample data) {
    return CandidateDistribution.continuous(
        Model.of("exponential", "mean", amount(data.mean)),
        1,
        ExponentialDistribution.of(data.mean));
  }

  private static CandidateDistribution erlang(SortedSample data) {
    int stages = stages(data);
    return CandidateDistribution.continuous(
        Model.of("erlang", "mean", amount(data.mean), "stages", stages),
        2,
        GammaDistribution.of(stages, data.mean / stages));
  }

  /** Takes the better of the whole numbers beside Thom's estimate of a gamma law's shape. */
  private static int stages(SortedSample data) {
    double spread = Math.max(1e-12, -data.meanOf(x -> Math.log(data.aboveZero(x) / data.mean)));
    int below =
        (int) Math.max(1, Math.min(1e6, (1 + Math.sqrt(1 + 4 * spread / 3)) / (4 * spread)));
    IntToDoubleFunction likelihood = k -> k * Math.log(k) - k - LogGamma.value(k) - k * spread;
    return likelihood.applyAsDouble(below + 1) > likelihood.applyAsDouble(below)
        ? below + 1
        : below;
  }

  private static CandidateDistribution normal(SortedSample data) {
    double sd = Math.sqrt(data.variance);
    return CandidateDistribution.continuous(
        Model.of("normal", "mean", amount(data.mean), "sd", amount(sd)),
        2,
        NormalDistribution.of(data.mean, sd));
  }

  private static CandidateDistribution logNormal(SortedSample data) {
    double mu = data.meanOf(x -> Math.log(data.aboveZero(x)));
    double sigma = Math.sqrt(data.meanOf(x -> Math.pow(Math.log(data.aboveZero(x)) - mu, 2)));
    return CandidateDistribution.continuous(
        Model.of("log-normal", "median", amount(Math.exp(mu)), "sigma", sigma),
        2,
        LogNormalDistribution.of(mu, sigma));
  }

  private static CandidateDistribution pareto(SortedSample data) {
    double least = data.min() - data.grid / 2;
    double shape = 1 / data.meanOf(x -> Math.log(x / least));
    Model model = Model.of("pareto", "shape", shape, "min", amount(least));
    if (shape <= 1) {
      // With a shape of at most 1 the mean is infinite, so a scenario needs an upper bound.
      model.settings().put("max", amount(data.max()));
    }
    return CandidateDistribution.continuous(model, 2, ParetoDistribution.of(least, shape));
  }

  /** Newton's method on the likelihood's equation for the shape. */
  private static CandidateDistribution weibull(SortedSample data) {
    double[] logs =
        Arrays.stream(data.thinned(MOST_VALUES_ITERATED).sorted)
            .map(x -> Math.log(data.aboveZero(x) / data.max()))
            .toArray();
    double meanLog = Arrays.stream(logs).average().orElseThrow();
    double shape =
        1.28
            / Math.sqrt(
                Arrays.stream(logs)
                    .map(log -> (log - meanLog) * (log - meanLog))
                    .average()
                    .orElseThrow());
    double sum = 0;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 100 && Math.abs(step) > 1e-9 * shape; i++) {
      sum = 0;
      double first = 0;
      double second = 0;
      for (double log : logs) {
        double power = Math.exp(shape * log);
        sum += power;
        first += power * log;
        second += power * log * log;
      }
      double centre = first / sum;
      step =
          (centre - 1 / shape - meanLog) / (second / sum - centre * centre + 1 / (shape * shape));
      shape = Math.max(shape / 2, shape - step);
    }
    double scale = data.max() * Math.pow(sum / logs.length, 1 / shape);
    return CandidateDistribution.continuous(
        Model.of("weibull", "shape", shape, "scale", amount(scale)),
        2,
        WeibullDistribution.of(shape, scale));
  }

  private static CandidateDistribution rayleigh(SortedSample data) {
    double scale = Math.sqrt(data.meanOf(x -> x * x) / 2);
    return CandidateDistribution.continuous(
        Model.of("rayleigh", "scale", amount(scale)),
        1,
        WeibullDistribution.of(2, Math.sqrt(2) * scale));
  }

  /** The extremes fall short of the ends by one mean spacing. */
  private static CandidateDistribution uniform(SortedSample data) {
    double margin = Math.max(data.grid / 2, (data.max() - data.min()) / (data.size - 1));
    double min = lowerEnd(data, margin);
    double max = data.max() + margin;
    return CandidateDistribution.continuous(
        Model.of("uniform", "min", amount(min), "max", amount(max)),
        2,
        UniformContinuousDistribution.of(min, max));
  }

  /** The mode comes from the mean, and the ends from how far the extremes then fall short. */
  private static CandidateDistribution triangular(SortedSample data) {
    double min = data.min();
    double max = data.max();
    double mode = data.mean;
    for (int i = 0; i < 5; i++) {
      double range = max - min;
      double least = Math.max(data.grid / 2, range / data.size);
      min = lowerEnd(data, Math.max(least, 0.886 * Math.sqrt(range * (mode - min) / data.size)));
      max = data.max() + Math.max(least, 0.886 * Math.sqrt(range * (max - mode) / data.size));
      mode = Math.max(min, Math.min(max, 3 * data.mean - min - max));
    }
    return CandidateDistribution.continuous(
        Model.of("triangular", "min", amount(min), "mode", amount(mode), "max", amount(max)),
        3,
        TriangularDistribution.of(min, mode, max));
  }

  private static double lowerEnd(SortedSample data, double margin) {
    return data.min() >= 0 ? Math.max(0, data.min() - margin) : data.min() - margin;
  }
}
