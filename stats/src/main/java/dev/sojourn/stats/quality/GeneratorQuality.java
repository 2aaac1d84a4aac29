package dev.sojourn.stats.quality;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.GoodnessOfFit;
import dev.sojourn.stats.TestResult;
import dev.sojourn.stats.random.Period;
import dev.sojourn.stats.random.RandomAlgorithm;
import dev.sojourn.stats.random.Sequence;
import dev.sojourn.stats.support.CycleDetector;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What some simple tests make of a generator. Passing them does not make it good.
 *
 * @param measuredPeriod found by stepping until a state came back
 * @param stepped how far that search went; 0 if the generator does not show its state
 * @param cells chi-square tests of single numbers, pairs and triples, which do not overlap
 * @param correlations of each number with the next, the second next and so on
 * @param planes that hold every triple, if there are so few that a search finds them
 */
public record GeneratorQuality(
    int numbers,
    Optional<Period> theory,
    OptionalLong measuredPeriod,
    long stepped,
    List<Cells> cells,
    List<Correlation> correlations,
    Optional<LatticePlanes> planes) {
  /** The fewest numbers that will do. */
  public static final int FEWEST_NUMBERS = 1000;

  /** A good generator fails one of the nine one-sided tests about once in a thousand seeds. */
  private static final double SIGNIFICANCE = 1e-4;

  private static final int LEAST_PER_CELL = 20;
  private static final int MOST_CELLS = 40_000;
  private static final int LAGS = 3;

  /** A test of whether tuples fall evenly into equal cells. Too even fails too. */
  public record Cells(int dimensions, int perSide, TestResult result) {
    public boolean passes() {
      return result.pValue() > SIGNIFICANCE && result.pValue() < 1 - SIGNIFICANCE;
    }
  }

  /** A serial correlation with its 95% interval, and the chance of one so far from 0. */
  public record Correlation(int lag, Estimate estimate, double pValue) {
    public boolean passes() {
      return pValue > SIGNIFICANCE;
    }
  }

  /** Tests so many numbers, and steps no further than a limit in search of the period. */
  public static GeneratorQuality of(
      RandomAlgorithm algorithm, Sequence sequence, int numbers, long mostSteps) {
    checkArgument(
        numbers >= FEWEST_NUMBERS,
        "the tests need at least %s numbers, but got %s",
        FEWEST_NUMBERS,
        numbers);
    CycleDetector watch = new CycleDetector(sequence);
    double[] sample = DoubleStream.generate(watch::next).limit(numbers).toArray();
    Arrays.stream(sample)
        .filter(number -> !(number >= 0 && number < 1))
        .findFirst()
        .ifPresent(
            number -> {
              throw new IllegalArgumentException(
                  "a generator gives numbers from 0 to below 1, but got " + number);
            });
    Optional<Period> theory = algorithm.period();
    boolean showsState = !sequence.state().isEmpty();
    while (showsState && watch.period().isEmpty() && watch.drawn() < mostSteps) {
      watch.next();
    }
    return new GeneratorQuality(
        numbers,
        theory,
        watch.period(),
        showsState ? watch.drawn() : 0,
        IntStream.rangeClosed(1, 3).mapToObj(dimensions -> cells(sample, dimensions)).toList(),
        IntStream.rangeClosed(1, LAGS).mapToObj(lag -> correlation(sample, lag)).toList(),
        LatticePlanes.find(sample));
  }

  /** Returns whether every test passed, and the numbers tested did not repeat. */
  public boolean passes() {
    return cells.stream().allMatch(Cells::passes)
        && correlations.stream().allMatch(Correlation::passes)
        && planes.isEmpty()
        && measuredPeriod.orElse(Long.MAX_VALUE) >= numbers;
  }

  private static Cells cells(double[] sample, int dimensions) {
    int tuples = sample.length / dimensions;
    int affordable = Math.min(dimensions == 1 ? 1024 : MOST_CELLS, tuples / LEAST_PER_CELL);
    // A power of two, so that a generator with few bits is not blamed for cells of unequal size.
    int perSide = Integer.highestOneBit((int) (Math.pow(affordable, 1.0 / dimensions) + 1e-9));
    long[] counts = new long[(int) Math.round(Math.pow(perSide, dimensions))];
    for (int tuple = 0; tuple < tuples; tuple++) {
      int cell = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        cell = cell * perSide + (int) (sample[tuple * dimensions + axis] * perSide);
      }
      counts[cell]++;
    }
    double[] chances = new double[counts.length];
    Arrays.fill(chances, 1.0 / counts.length);
    return new Cells(dimensions, perSide, GoodnessOfFit.chiSquare(counts, chances, 0));
  }

  /** Of independent numbers it is nearly normal, with a variance of one over their count. */
  private static Correlation correlation(double[] sample, int lag) {
    int pairs = sample.length - lag;
    double mean = Arrays.stream(sample).average().orElseThrow();
    double spread = Arrays.stream(sample).map(each -> (each - mean) * (each - mean)).sum();
    double found =
        spread == 0
            ? 1
            : IntStream.range(0, pairs)
                    .mapToDouble(i -> (sample[i] - mean) * (sample[i + lag] - mean))
                    .sum()
                / spread;
    NormalDistribution error = NormalDistribution.of(0, 1 / Math.sqrt(pairs));
    double halfWidth = error.inverseSurvivalProbability(0.025);
    return new Correlation(
        lag,
        new Estimate(found, found - halfWidth, found + halfWidth, pairs).limitedTo(-1, 1),
        2 * error.survivalProbability(Math.abs(found)));
  }
}
