package dev.sojourn.stats.fit;

import dev.sojourn.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Ranks distributions for a sample. */
public final class SampleFit {
  /** Fewer values than this tell nothing of a distribution's shape. */
  public static final int FEWEST = 5;

  private static final int FEWEST_DISTINCT_FOR_CONTINUOUS = 8;
  private static final int MOST_GROUPS = 32;

  private SampleFit() {}

  /** Returns those that the tests do not reject first, and in each half the best by BIC first. */
  public static List<Fitted> rank(double[] values) {
    SortedSample data = SortedSample.of(values);
    if (data.min() == data.max()) {
      return List.of(
          new Fitted(
              Model.of("constant", "value", Model.amount(data.min())), 1, Double.NaN, null, null));
    }
    List<Function<SortedSample, CandidateDistribution>> families = DiscreteFits.familiesFor(data);
    boolean isCounts =
        !families.isEmpty()
            && data.distinct() < FEWEST_DISTINCT_FOR_CONTINUOUS
            && 2 * data.distinct() <= data.size;
    if (!isCounts) {
      families.addAll(ContinuousFits.familiesFor(data));
    }
    return families.parallelStream()
        .flatMap(family -> test(family, data).stream())
        .sorted(Comparator.comparing(Fitted::isRejected).thenComparingDouble(Fitted::bic))
        .toList();
  }

  private static Optional<Fitted> test(
      Function<SortedSample, CandidateDistribution> family, SortedSample data) {
    try {
      CandidateDistribution candidate = family.apply(data);
      TestResult chiSquare = FitTesting.chiSquare(candidate, data);
      TestResult distance = FitTesting.kolmogorovSmirnov(family, candidate, data);
      double pValue =
          candidate.isDiscrete() && chiSquare.degreesOfFreedom() > 0
              ? chiSquare.pValue()
              : distance.pValue();
      double bic = candidate.parameters() * Math.log(data.size) - 2 * candidate.logLikelihood(data);
      return Optional.of(new Fitted(candidate.model(), pValue, bic, chiSquare, distance));
    } catch (IllegalArgumentException noSuchDistribution) {
      // The estimates lie outside the family, as when rounding leaves a resample no spread.
      return Optional.empty();
    }
  }

  /** Returns the best fit, or if every one is rejected the data's own distribution. */
  public static Model bestOrEmpirical(List<Fitted> ranked, double[] values) {
    return ranked.isEmpty() || ranked.get(0).isRejected()
        ? empirical(values)
        : ranked.get(0).model();
  }

  /** Where there are many different values, neighbours are merged at their mean, which keeps it. */
  public static Model empirical(double[] values) {
    SortedSample data = new SortedSample(values, 0);
    boolean keepsAll = data.distinct() <= MOST_GROUPS;
    List<Model.Amount> points = new ArrayList<>();
    List<Integer> weights = new ArrayList<>();
    for (int start = 0, end; start < data.size; start = end) {
      // Groups shrink towards the top, to follow the tail.
      int least =
          keepsAll
              ? 1
              : Math.max(
                  1 + data.size / 1000, Math.min(data.size / MOST_GROUPS, (data.size - start) / 2));
      end = data.endOfTies(start);
      while (end < data.size && end - start < least && data.endOfTies(end) - end < least) {
        end = data.endOfTies(end);
      }
      points.add(Model.amount(Arrays.stream(data.sorted, start, end).average().orElseThrow()));
      weights.add(end - start);
    }
    return Model.of("empirical", "values", points, "weights", weights);
  }
}
