package dev.sojourn.faults;

import java.util.Arrays;

/** A Gilbert-Elliott chain's four chances, and what follows from them exactly. */
record TwoStateChain(double goodToBad, double badToGood, double errorInGood, double errorInBad) {
  private static final int GOOD = 0;
  private static final int BAD = 1;
  private static final int SPOILT = 2;

  /**
   * What happens to successive blocks of steps.
   *
   * @param share of blocks with an error
   * @param meanRun of such blocks in a row; not finite if there are none, or nothing else
   */
  record Damage(double share, double meanRun) {}

  double shareOfBad() {
    return goodToBad / (goodToBad + badToGood);
  }

  Damage overBlocksOf(long steps) {
    double[][] block = power(steps);
    double[] after =
        times(new double[] {badToGood / (goodToBad + badToGood), shareOfBad(), 0}, block);
    double runStarts = after[GOOD] * block[GOOD][SPOILT] + after[BAD] * block[BAD][SPOILT];
    return new Damage(after[SPOILT], after[SPOILT] / runStarts);
  }

  /**
   * Raises the transition matrix to a power. An error is an absorbing third state, which avoids
   * subtraction and so keeps tiny probabilities accurate.
   */
  private double[][] power(long steps) {
    double[][] step = {
      {(1 - errorInGood) * (1 - goodToBad), (1 - errorInGood) * goodToBad, errorInGood},
      {(1 - errorInBad) * badToGood, (1 - errorInBad) * (1 - badToGood), errorInBad},
      {0, 0, 1}
    };
    double[][] result = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (long left = steps; left > 0; left /= 2) {
      result = left % 2 == 1 ? times(result, step) : result;
      step = times(step, step);
    }
    return result;
  }

  private static double[][] times(double[][] left, double[][] right) {
    return Arrays.stream(left).map(row -> times(row, right)).toArray(double[][]::new);
  }

  private static double[] times(double[] row, double[][] matrix) {
    double[] product = new double[3];
    Arrays.setAll(
        product,
        to ->
            row[GOOD] * matrix[GOOD][to]
                + row[BAD] * matrix[BAD][to]
                + row[SPOILT] * matrix[SPOILT][to]);
    return product;
  }
}
