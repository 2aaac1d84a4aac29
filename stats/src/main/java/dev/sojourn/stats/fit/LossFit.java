package dev.sojourn.stats.fit;

import dev.sojourn.stats.GoodnessOfFit;
import dev.sojourn.stats.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Fits models of loss to a record, and tests them on the lengths of its runs. */
public final class LossFit {
  private static final int MOST_REFINED = 500_000;
  private static final int MOST_CELLS = 30;
  private static final double[] NOTHING = {};

  private LossFit() {}

  /** Returns Gilbert-Elliott chains, the better first, and last independent loss. */
  public static List<Fitted> rank(boolean[] lost) {
    long[][] moves = new long[2][2];
    IntStream.range(1, lost.length).forEach(i -> moves[lost[i - 1] ? 1 : 0][lost[i] ? 1 : 0]++);
    double share =
        (double) IntStream.range(0, lost.length).filter(i -> lost[i]).count() / lost.length;
    HiddenMarkovLoss plain =
        new HiddenMarkovLoss(
            leaving(moves[0][1], moves[0][0], share > 0),
            leaving(moves[1][0], moves[1][1], share < 1),
            0,
            1);
    List<Fitted> fits = new ArrayList<>();
    fits.add(
        test(
            Model.of(
                "gilbert-elliott",
                "good_to_bad",
                plain.goodToBad(),
                "bad_to_good",
                plain.badToGood()),
            plain,
            2,
            lost));
    if (fits.get(0).isRejected()) {
      HiddenMarkovLoss full =
          new HiddenMarkovLoss(
                  plain.goodToBad() / 4,
                  plain.badToGood() / 4,
                  share / 10,
                  Math.min(0.95, Math.max(2 * share, 1 - plain.badToGood() / 2)))
              .refined(Arrays.copyOf(lost, Math.min(lost.length, MOST_REFINED)));
      Model model =
          Model.of(
              "gilbert-elliott",
              "good_to_bad",
              full.goodToBad(),
              "bad_to_good",
              full.badToGood(),
              "error_in_good",
              full.errorInGood(),
              "error_in_bad",
              full.errorInBad());
      fits.add(test(model, full, 4, lost));
      fits.sort(Comparator.comparingDouble(Fitted::bic));
    }
    fits.add(
        test(
            Model.of("loss", "probability", share),
            new HiddenMarkovLoss(0.5, 0.5, share, share),
            1,
            lost));
    return fits;
  }

  /**
   * Estimates the probability of leaving a state. A state with no observed transitions is left at
   * once. If the record ends in a state that it never left, one exit is assumed, or the other state
   * could never recur.
   */
  private static double leaving(long left, long stayed, boolean wasOtherSeen) {
    long exits = left == 0 && (wasOtherSeen || stayed == 0) ? 1 : left;
    return (double) exits / (double) (exits + stayed);
  }

  private static Fitted test(Model model, HiddenMarkovLoss chain, int parameters, boolean[] lost) {
    int[] starts = IntStream.range(1, lost.length).filter(i -> lost[i] != lost[i - 1]).toArray();
    double statistic = 0;
    int degrees = -parameters;
    for (boolean isLost : new boolean[] {true, false}) {
      // The first and last runs are cut off, and are left out.
      int[] runs =
          IntStream.range(1, starts.length)
              .filter(i -> lost[starts[i - 1]] == isLost)
              .map(i -> starts[i] - starts[i - 1])
              .toArray();
      if (runs.length > 0) {
        TestResult result =
            testRuns(runs, chain.runLengths(isLost, Arrays.stream(runs).max().orElseThrow() + 1));
        statistic += result.statistic();
        degrees += result.degreesOfFreedom();
      }
    }
    double pValue =
        degrees > 0
            ? ChiSquaredDistribution.of(degrees).survivalProbability(statistic)
            : Double.NaN;
    double bic = parameters * Math.log(lost.length) - 2 * chain.logLikelihood(lost, NOTHING);
    return new Fitted(
        model, pValue, bic, new TestResult(statistic, Math.max(0, degrees), pValue), null);
  }

  /**
   * A chi-square test of run lengths. Long runs share cells, since thousands of nearly empty cells
   * would hide a poor fit.
   */
  private static TestResult testRuns(int[] runs, double[] chances) {
    int[] cellOf = new int[chances.length];
    double[] grouped = new double[chances.length];
    int cell = 0;
    double left = 1;
    for (int i = 0; i < chances.length; i++) {
      cellOf[i] = cell;
      grouped[cell] += chances[i];
      left -= chances[i];
      cell += grouped[cell] >= Math.min(1.0 / MOST_CELLS, left) ? 1 : 0;
    }
    long[] counts = new long[chances.length];
    Arrays.stream(runs).forEach(length -> counts[cellOf[length - 1]]++);
    return GoodnessOfFit.chiSquare(counts, grouped, 0);
  }
}
