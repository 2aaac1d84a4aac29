package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses among positions by their weights. */
final class WeightedChoice {
  private final double[] cumulative;

  /** An empty list means {@code count} equal weights. */
  WeightedChoice(List<Double> weights, int count) {
    cumulative = new double[count];
    for (int i = 0; i < count; i++) {
      cumulative[i] = before(i) + (weights.isEmpty() ? 1 : weights.get(i));
    }
  }

  static void check(List<Double> weights, int count, String noun, Findings findings) {
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    if (!weights.isEmpty() && weights.size() != count) {
      findings
          .at("weights")
          .error(
              "there are " + weights.size() + " for " + count + " " + noun + "; give one for each");
    } else if (weights.stream().anyMatch(weight -> weight < 0)
        || (!weights.isEmpty() && !(total > 0 && Double.isFinite(total)))) {
      findings.at("weights").error("none can be negative, and some must be above zero");
    }
  }

  private double before(int position) {
    return position == 0 ? 0 : cumulative[position - 1];
  }

  double total() {
    return cumulative[cumulative.length - 1];
  }

  /** Returns the position that a point from 0 up to the total falls in. */
  int at(double point) {
    int low = 0;
    for (int high = cumulative.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > point) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns how far, from 0 to 1, a point lies into its position. */
  double fraction(double point, int position) {
    return (point - before(position)) / (cumulative[position] - before(position));
  }

  double mean(IntToDoubleFunction valueAt) {
    return IntStream.range(0, cumulative.length)
            .mapToDouble(i -> (cumulative[i] - before(i)) * valueAt.applyAsDouble(i))
            .sum()
        / total();
  }
}
