package dev.sojourn.stats.support;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Works on a chain's rates or chances from state to state, with zeros on the diagonal. */
public final class MarkovChains {
  private MarkovChains() {}

  /**
   * Returns each state's share of the time in the long run, unless that depends on the start. This
   * is Grassmann, Taksar and Heyman's elimination, which never subtracts.
   */
  public static Optional<double[]> stationary(double[][] moves) {
    int count = moves.length;
    // The elimination ends at state 0, so a state that all others lead to takes that place.
    int root = commonDestination(moves);
    IntUnaryOperator swapped = i -> i == 0 ? root : i == root ? 0 : i;
    double[][] reduced =
        IntStream.range(0, count)
            .mapToObj(
                from ->
                    IntStream.range(0, count)
                        .mapToDouble(to -> moves[swapped.applyAsInt(from)][swapped.applyAsInt(to)])
                        .toArray())
            .toArray(double[][]::new);
    for (int last = count - 1; last > 0; last--) {
      double leaving = Arrays.stream(reduced[last], 0, last).sum();
      if (leaving == 0) {
        return Optional.empty();
      }
      for (int from = 0; from < last; from++) {
        reduced[from][last] /= leaving;
        for (int to = 0; reduced[from][last] > 0 && to < last; to++) {
          reduced[from][to] += reduced[from][last] * reduced[last][to];
        }
      }
    }
    double[] shares = new double[count];
    Arrays.setAll(
        shares,
        to ->
            to == 0
                ? 1
                : IntStream.range(0, to)
                    .mapToDouble(from -> shares[from] * reduced[from][to])
                    .sum());
    double total = Arrays.stream(shares).sum();
    return Optional.of(
        IntStream.range(0, count)
            .mapToDouble(i -> shares[swapped.applyAsInt(i)] / total)
            .toArray());
  }

  /** Returns the state that all others lead to, if there is one. */
  private static int commonDestination(double[][] moves) {
    boolean[] marked = new boolean[moves.length];
    int last = 0;
    for (int state = 0; state < marked.length; state++) {
      last = marked[state] ? last : state;
      markWaysTo(moves, state, marked);
    }
    return last;
  }

  /** Marks a state, and all that lead to it. */
  public static void markWaysTo(double[][] moves, int to, boolean[] marked) {
    if (!marked[to]) {
      marked[to] = true;
      IntStream.range(0, marked.length)
          .filter(from -> moves[from][to] > 0)
          .forEach(from -> markWaysTo(moves, from, marked));
    }
  }
}
