package dev.sojourn.stats.fit;

import static dev.sojourn.stats.fit.Model.amount;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A hyperexponential law of two phases.
 *
 * @param share of the phase with the shorter mean
 */
record HyperexponentialFit(double share, double shortMean, double longMean) {
  private static final int MOST_VALUES_ITERATED = 20_000;
  private static final int MOST_ROUNDS = 500;

  /** Expectation-maximization, from the two phases that have the data's mean and variance. */
  static HyperexponentialFit fit(SortedSample all) {
    SortedSample data = all.thinned(MOST_VALUES_ITERATED);
    double spread = Math.max(1.1, data.variance / (data.mean * data.mean));
    double share = (1 + Math.sqrt((spread - 1) / (spread + 1))) / 2;
    HyperexponentialFit fit =
        new HyperexponentialFit(share, data.mean / (2 * share), data.mean / (2 * (1 - share)));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      HyperexponentialFit next = fit.improved(data);
      double change =
          Math.abs(next.shortMean / fit.shortMean - 1) + Math.abs(next.longMean / fit.longMean - 1);
      fit = next;
      // Stop once the change is well below the sampling error.
      if (change < 2e-3 / Math.sqrt(data.size)) {
        break;
      }
    }
    // Thinning cuts the tail short, and the mean must be that of all the data.
    return new HyperexponentialFit(
        fit.share,
        fit.shortMean,
        Math.max(fit.shortMean, (all.mean - fit.share * fit.shortMean) / (1 - fit.share)));
  }

  private HyperexponentialFit improved(SortedSample data) {
    double odds = share * longMean / ((1 - share) * shortMean);
    double count = 0;
    double sum = 0;
    for (double x : data.sorted) {
      double ratio = odds * Math.exp(x / longMean - x / shortMean);
      double ofShort = ratio / (1 + ratio);
      count += ofShort;
      sum += ofShort * x;
    }
    count = Math.max(1e-6, Math.min(data.size - 1e-6, count));
    return new HyperexponentialFit(
        count / data.size,
        data.aboveZero(sum / count),
        data.aboveZero((data.mean * data.size - sum) / (data.size - count)));
  }

  CandidateDistribution candidate() {
    Model model =
        Model.of(
            "hyperexponential",
            "phases",
            List.of(
                Model.of("", "probability", share, "mean", amount(shortMean)),
                Model.of("", "probability", 1 - share, "mean", amount(longMean))));
    DoubleBinaryOperator between = (low, high) -> survival(low) - survival(high);
    return new CandidateDistribution(
        model,
        3,
        x -> 1 - survival(x),
        between,
        x ->
            Math.log(
                share / shortMean * Math.exp(-x / shortMean)
                    + (1 - share) / longMean * Math.exp(-x / longMean)),
        random -> {
          ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
          return () -> (random.nextDouble() < share ? shortMean : longMean) * unit.sample();
        });
  }

  private double survival(double x) {
    return x <= 0 ? 1 : share * Math.exp(-x / shortMean) + (1 - share) * Math.exp(-x / longMean);
  }
}
