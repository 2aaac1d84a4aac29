package dev.sojourn.experiment.path;

import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rates in bits a second, each the mean over an interval of the same length. */
public final class RateSeries {
  static final int MOST_INTERVALS = 100_000;
  private static final int MOST_STATES = 6;
  private static final int MOST_CUTS = 200;
  private static final double LEAST_EXPLAINED = 0.93;
  private static final double MAHIMAHI_INTERVAL = 0.2;
  private static final int FEWEST_TO_VARY = 5;
  private static final int MOST_LUMPS = 3;

  /**
   * A Markov chain of rates, slowest first.
   *
   * @param after the mean seconds until a change from one state to another, or infinity
   * @param changes how many changes of state the series has
   */
  public record Chain(List<Double> rates, List<List<Double>> after, int changes) {}

  private final double[] rates;
  private final double interval;

  RateSeries(double[] rates, double interval) {
    this.rates = rates;
    this.interval = interval;
  }

  /**
   * Takes a log at the usual interval between its rows. Its first row is left out, as in {@link
   * #settled}.
   */
  public static RateSeries of(Steps log) {
    double usual =
        new Quantiles(
                IntStream.range(0, log.size())
                    .mapToDouble(i -> (double) (log.time(i + 1) - log.time(i)))
                    .filter(nanos -> nanos > 0))
            .median();
    int first = log.size() > 2 && log.time(2) < log.end() && log.time(1) < 2 * usual ? 1 : 0;
    long origin = log.time(first);
    double[] rates = new double[intervals((double) (log.end() - origin) / usual)];
    double width = (double) (log.end() - origin) / rates.length;
    for (int i = first; i < log.size(); i++) {
      double from = (double) (log.time(i) - origin) / width;
      double to = (double) (log.time(i + 1) - origin) / width;
      for (int bin = (int) from; bin < Math.min(to, rates.length); bin++) {
        rates[bin] += log.value(i) * (Math.min(to, bin + 1) - Math.max(from, bin));
      }
    }
    return new RateSeries(rates, width / 1e9);
  }

  public static RateSeries of(Opportunities trace) {
    double seconds = (double) trace.period() / 1e9;
    double[] rates = new double[intervals(seconds / MAHIMAHI_INTERVAL)];
    double width = seconds / rates.length;
    for (int i = 0; i < trace.size(); i++) {
      int bin = (int) ((double) (trace.time(i) - 1) / 1e9 / width);
      rates[Math.max(0, bin)] += 8 * Opportunities.BYTES_EACH / width;
    }
    return new RateSeries(rates, width);
  }

  private static int intervals(double wanted) {
    return (int) Math.max(1, Math.min(MOST_INTERVALS, Math.round(wanted)));
  }

  public RateSeries times(double factor) {
    return new RateSeries(DoubleStream.of(rates).map(rate -> rate * factor).toArray(), interval);
  }

  public int size() {
    return rates.length;
  }

  public double interval() {
    return interval;
  }

  public double mean() {
    return DoubleStream.of(rates).average().orElseThrow();
  }

  public double standardDeviation() {
    return Math.sqrt(covariance(0));
  }

  private double covariance(int lag) {
    double mean = mean();
    return IntStream.range(lag, rates.length)
            .mapToDouble(i -> (rates[i] - mean) * (rates[i - lag] - mean))
            .sum()
        / rates.length;
  }

  /** Leaves out the first interval, in which a transfer starts slowly or fills its socket. */
  RateSeries settled() {
    return rates.length < 3
        ? this
        : new RateSeries(Arrays.copyOfRange(rates, 1, rates.length), interval);
  }

  /** Returns whether it varies by more than TCP and a host's clock make a steady link seem to. */
  public boolean varies() {
    return !isShort() && isUneven() && !isCatchingUp();
  }

  public boolean isShort() {
    return rates.length < FEWEST_TO_VARY;
  }

  public boolean isUneven() {
    return standardDeviation() > 0.1 * mean();
  }

  /** Returns whether low intervals are soon made up for, as where a buffer is filled in lumps. */
  private boolean isCatchingUp() {
    DoubleSummaryStatistics range = DoubleStream.of(rates).summaryStatistics();
    double beyondChance = Math.max(0.25, Math.min(0.6, 2.5 / Math.sqrt(rates.length)));
    return covariance(1) < -beyondChance * covariance(0)
        || IntStream.rangeClosed(1, MOST_LUMPS)
            .mapToDouble(lumps -> (range.getMax() - range.getMin()) / lumps)
            .anyMatch(this::isSteadyInLumpsOf);
  }

  /** Whole lumps of a steady rate never get much more than one lump ahead of it, or behind. */
  private boolean isSteadyInLumpsOf(double lump) {
    double mean = mean();
    double ahead = 0;
    DoubleSummaryStatistics leads = new DoubleSummaryStatistics();
    for (double rate : rates) {
      ahead += rate - mean;
      leads.accept(ahead);
    }
    return leads.getMax() - leads.getMin() < 1.75 * lump
        && DoubleStream.of(rates)
                .filter(rate -> Math.abs(rate / lump - Math.rint(rate / lump)) < 0.15)
                .count()
            >= 0.9 * rates.length;
  }

  /** Returns whether it varies, and in more than a few of its intervals. */
  boolean variesWidely() {
    Quantiles sorted = new Quantiles(DoubleStream.of(rates));
    return varies() && sorted.at(0.95) > 1.25 * sorted.at(0.05);
  }

  /**
   * Fits a chain with the fewest states that explain most of the variance. The series is closed
   * into a ring, so that the chain spends exactly the same share of its time in each state.
   */
  public Chain chain() {
    double[] least = leastRates();
    int[] states = DoubleStream.of(rates).mapToInt(rate -> stateOf(rate, least)).toArray();
    int[] stays = new int[least.length];
    double[] sums = new double[least.length];
    int[][] moves = new int[least.length][least.length];
    int changes = 0;
    for (int i = 0; i < states.length; i++) {
      int next = states[(i + 1) % states.length];
      stays[states[i]]++;
      sums[states[i]] += rates[i];
      if (next != states[i]) {
        moves[states[i]][next]++;
        changes++;
      }
    }
    return new Chain(
        IntStream.range(0, least.length).mapToObj(state -> sums[state] / stays[state]).toList(),
        IntStream.range(0, least.length)
            .mapToObj(
                from ->
                    IntStream.of(moves[from])
                        .mapToObj(count -> stays[from] * interval / count)
                        .toList())
            .toList(),
        changes);
  }

  private static int stateOf(double rate, double[] least) {
    return (int) DoubleStream.of(least).filter(edge -> edge <= rate).count() - 1;
  }

  /** Returns each state's least rate, by k-means in one dimension with dynamic programming. */
  private double[] leastRates() {
    double[] sorted = DoubleStream.of(rates).sorted().toArray();
    double mean = mean();
    double[] sums = new double[sorted.length + 1];
    IntStream.range(0, sorted.length).forEach(i -> sums[i + 1] = sums[i] + sorted[i] - mean);
    double step = (sorted[sorted.length - 1] - sorted[0]) / MOST_CUTS;
    int[] cuts =
        IntStream.rangeClosed(0, sorted.length)
            .filter(
                i ->
                    i == 0
                        || i == sorted.length
                        || Math.floor(sorted[i] / step) > Math.floor(sorted[i - 1] / step))
            .toArray();
    int end = cuts.length - 1;
    // By states and cut: the most variance explained below the cut, and where the last state
    // begins.
    double[][] explained = new double[MOST_STATES + 1][cuts.length];
    int[][] begins = new int[MOST_STATES + 1][cuts.length];
    Arrays.stream(explained).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    explained[0][0] = 0;
    double wanted = LEAST_EXPLAINED * covariance(0) * sorted.length;
    int count = 0;
    while (count < Math.min(MOST_STATES, end) && explained[count][end] < wanted) {
      count++;
      for (int to = 1; to <= end; to++) {
        for (int from = 0; from < to; from++) {
          double sum = sums[cuts[to]] - sums[cuts[from]];
          double total = explained[count - 1][from] + sum * sum / (cuts[to] - cuts[from]);
          if (total > explained[count][to]) {
            explained[count][to] = total;
            begins[count][to] = from;
          }
        }
      }
    }
    double[] least = new double[count];
    for (int cut = end; count > 0; count--) {
      cut = begins[count][cut];
      least[count - 1] = sorted[cuts[cut]];
    }
    return least;
  }
}
