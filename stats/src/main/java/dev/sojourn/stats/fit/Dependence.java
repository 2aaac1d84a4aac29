package dev.sojourn.stats.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * How far a series' values depend on those before them.
 *
 * @param lagOne the correlation of neighbours' ranks
 * @param pValue of the Ljung-Box test on the ranks, which a heavy tail does not upset
 * @param inflation how many times the variance of the mean of a block exceeds that of independent
 *     values
 */
public record Dependence(
    double lagOne, double pValue, int blockSize, double inflation, boolean isMarked) {
  private static final int MOST_LAGS = 20;
  private static final int FEWEST_BLOCKS = 30;

  /** In a long series the test also finds correlations too small to matter. */
  private static final double LEAST_THAT_MATTERS = 0.02;

  public static Dependence of(double[] series) {
    int n = series.length;
    SortedSample data = new SortedSample(series, 0);
    if (data.variance == 0) {
      return new Dependence(0, 1, 1, 1, false);
    }
    double[] middleRanks = new double[n];
    for (int start = 0, end; start < n; start = end) {
      end = data.endOfTies(start);
      Arrays.fill(middleRanks, start, end, (start + end - n) / 2.0);
    }
    double[] ranks =
        Arrays.stream(series).map(x -> middleRanks[Arrays.binarySearch(data.sorted, x)]).toArray();
    int lags = Math.max(1, Math.min(MOST_LAGS, n / 5));
    double total = covariance(ranks, 0);
    double[] correlations =
        IntStream.rangeClosed(1, lags).mapToDouble(lag -> covariance(ranks, lag) / total).toArray();
    double statistic =
        n
            * (n + 2.0)
            * IntStream.range(0, lags)
                .mapToDouble(i -> correlations[i] * correlations[i] / (n - i - 1))
                .sum();
    double pValue = ChiSquaredDistribution.of(lags).survivalProbability(statistic);
    int block = Math.max(1, n / FEWEST_BLOCKS);
    double[] means =
        IntStream.range(0, n / block)
            .mapToDouble(i -> Arrays.stream(series, i * block, (i + 1) * block).sum() / block)
            .toArray();
    boolean matters =
        Arrays.stream(correlations).anyMatch(each -> Math.abs(each) > LEAST_THAT_MATTERS);
    return new Dependence(
        correlations[0],
        pValue,
        block,
        new SortedSample(means, 0).variance * block / data.variance,
        pValue < 0.001 && matters);
  }

  private static double covariance(double[] centred, int lag) {
    double sum = 0;
    for (int i = lag; i < centred.length; i++) {
      sum += centred[i] * centred[i - lag];
    }
    return sum;
  }
}
