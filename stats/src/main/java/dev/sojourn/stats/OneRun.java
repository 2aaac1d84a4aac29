package dev.sojourn.stats;

import dev.sojourn.stats.support.Skewness;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Estimates the steady mean of a single run, whose successive observations are correlated. Cut off
 * any warm-up first.
 */
public final class OneRun {
  /** The fewest batches that an interval rests on. */
  public static final int FEWEST_BATCHES = 10;

  /** The fewest cycles that an interval rests on. */
  public static final int FEWEST_CYCLES = 30;

  private static final int MOST_BATCHES = 40;
  private static final int FEWEST_FREQUENCIES = 8;
  private static final int MOST_FREQUENCIES = 40;

  /** Normal deviates: correlation is suspected at one-sided 20%, and reported at 0.1%. */
  private static final double SUSPECTED = 0.84;

  private static final double PLAIN = 3.09;

  /** Neighbouring batches share a long queue, which hides some of the skewness of their mean. */
  private static final double HIDDEN_SKEWNESS = 1.2;

  private final double confidence;
  private final StudentIntervals student;

  /** Takes the confidence level, between 0 and 1, such as 0.95. */
  public OneRun(double confidence) {
    this.student = new StudentIntervals(confidence);
    this.confidence = confidence;
  }

  /**
   * Batches are doubled until von Neumann's test finds them uncorrelated, and then made four times
   * as long, since the test misses what is weak. There are 10 to 40.
   */
  public RunEstimate batchMeans(Blocks run) {
    if (!isSpreadOut(run, FEWEST_BATCHES)) {
      return tooFew(run);
    }
    double[] batches = run.deviations(batchesFor(run));
    int filled = run.filled(batches.length);
    return new RunEstimate(
        skewed(run.mean(), standardError(batches), skewness(run), filled - 1, filled),
        doubtAbout(run));
  }

  /** Takes a block for each cycle between two regenerations, or for each group of whole cycles. */
  public RunEstimate regenerative(Blocks cycles) {
    if (cycles.filled() < FEWEST_CYCLES) {
      return tooFew(cycles);
    }
    double[] all = cycles.deviations(cycles.size());
    return new RunEstimate(
        skewed(
            cycles.mean(),
            standardError(all),
            Skewness.ofMean(all),
            cycles.filled() - 1,
            all.length),
        Optional.empty());
  }

  /**
   * Le Gall's method: Chebyshev's bound on the batches, which asks nothing of their distribution.
   */
  public RunEstimate leGall(Blocks run) {
    if (!isSpreadOut(run, FEWEST_BATCHES)) {
      return tooFew(run);
    }
    double[] batches = run.deviations(batchesFor(run));
    double error = standardError(batches) / Math.sqrt(1 - confidence);
    return new RunEstimate(
        new Estimate(run.mean(), run.mean() - error, run.mean() + error, batches.length),
        doubtAbout(run));
  }

  /** Returns how long a run must be for a wanted error, from the length and error of another. */
  public static double lengthFor(double wantedError, double length, double error) {
    return length * (error / wantedError) * (error / wantedError);
  }

  /**
   * The variance of the mean is the spectrum at frequency 0. This averages the lowest cosine
   * frequencies, 8 to 40 of them, whose periods are far longer than the run's memory.
   */
  public RunEstimate spectral(Blocks run) {
    if (!isSpreadOut(run, 2 * FEWEST_BATCHES)) {
      return tooFew(run);
    }
    double[] all = run.deviations(run.size());
    double[] powers =
        IntStream.rangeClosed(1, Math.min(MOST_FREQUENCIES, all.length - 1))
            .mapToDouble(frequency -> power(all, frequency))
            .toArray();
    double memory = meanOfFirst(2 * FEWEST_FREQUENCIES, powers) / (sumOfSquares(all) / all.length);
    int used =
        (int)
            Math.max(
                FEWEST_FREQUENCIES,
                Math.min(powers.length, memory > 0 ? all.length / (10 * memory) : 0));
    double error = Math.sqrt(meanOfFirst(used, powers) / all.length);
    return new RunEstimate(skewed(run.mean(), error, skewness(run), used, used), doubtAbout(run));
  }

  private static double meanOfFirst(int count, double[] values) {
    return Arrays.stream(values, 0, count).sum() / count;
  }

  private static double power(double[] series, int frequency) {
    double angle = Math.PI * frequency / series.length;
    double twiceCosine = 2 * StrictMath.cos(angle);
    double cosine = StrictMath.cos(angle / 2);
    double before = cosine;
    double sum = 0;
    for (double value : series) {
      sum += value * cosine;
      double next = twiceCosine * cosine - before;
      before = cosine;
      cosine = next;
    }
    return 2 * sum * sum / series.length;
  }

  /** Data bunched in one part of the run would fall into a single batch, and show no variance. */
  private static boolean isSpreadOut(Blocks run, int fewestBlocks) {
    return run.filled() >= fewestBlocks && 2 * run.filled(FEWEST_BATCHES) >= FEWEST_BATCHES;
  }

  /**
   * Gives an interval for a statistic other than a mean, such as a percentile, from its value over
   * the whole run and in each of at least three parts. A part's value is biased, so the spread is
   * taken around the whole run's.
   */
  public Estimate sectioned(double whole, double... parts) {
    double mean = Arrays.stream(parts).average().orElseThrow();
    return skewed(
        whole,
        standardError(Arrays.stream(parts).map(part -> part - whole).toArray()),
        Skewness.ofMean(Arrays.stream(parts).map(part -> part - mean).toArray()),
        parts.length - 1,
        parts.length);
  }

  private static RunEstimate tooFew(Blocks run) {
    return new RunEstimate(
        new Estimate(run.mean(), Double.NaN, Double.NaN, 1),
        Optional.of(RunEstimate.Doubt.TOO_FEW));
  }

  private static int batchesFor(Blocks run) {
    int count = run.size();
    while (count > FEWEST_BATCHES && correlation(run.deviations(count)) > SUSPECTED) {
      count /= 2;
    }
    return Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, count / 4));
  }

  private static Optional<RunEstimate.Doubt> doubtAbout(Blocks run) {
    return correlation(run.deviations(Math.min(run.size(), 2 * FEWEST_BATCHES))) > PLAIN
        ? Optional.of(RunEstimate.Doubt.CORRELATED)
        : Optional.empty();
  }

  /**
   * Von Neumann's statistic as a normal deviate. It is NaN, and so exceeds nothing, if none varies.
   */
  private static double correlation(double[] deviations) {
    double n = deviations.length;
    double steps =
        IntStream.range(1, deviations.length)
            .mapToDouble(
                i -> (deviations[i] - deviations[i - 1]) * (deviations[i] - deviations[i - 1]))
            .sum();
    return (1 - steps / (2 * sumOfSquares(deviations))) / Math.sqrt((n - 2) / (n * n - 1));
  }

  private static double sumOfSquares(double[] values) {
    return Arrays.stream(values).map(x -> x * x).sum();
  }

  private static double standardError(double[] deviations) {
    return Math.sqrt(sumOfSquares(deviations) / (deviations.length - 1) / deviations.length);
  }

  /** Ten batches are too few to show skewness, so this takes as many as an interval ever has. */
  private static double skewness(Blocks run) {
    return HIDDEN_SKEWNESS * Skewness.ofMean(run.deviations(Math.min(run.size(), MOST_BATCHES)));
  }

  /** Returns Student's interval, stretched on the side of the long tail. */
  private Estimate skewed(
      double mean, double standardError, double skewness, int degrees, int count) {
    double reach = student.quantile(degrees) * standardError;
    return new Estimate(
        mean,
        mean - reach * Skewness.stretch(-skewness, confidence),
        mean + reach * Skewness.stretch(skewness, confidence),
        count);
  }
}
