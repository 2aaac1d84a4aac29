package dev.sojourn.stats.tilt;

import java.util.function.DoublePredicate;

/** Finds by bisection where a condition begins to hold. Its functions may be infinite. */
public final class Roots {
  private static final int HALVINGS = 44;
  private static final int DOUBLINGS = 60;

  private Roots() {}

  /** Returns the least positive number from which it holds, or infinity if none is found. */
  public static double first(DoublePredicate holds, double guess) {
    double low = 0;
    double high = guess;
    for (int i = 0; !holds.test(high); i++) {
      if (i == DOUBLINGS) {
        return Double.POSITIVE_INFINITY;
      }
      low = high;
      high *= 2;
    }
    return between(holds, low, high);
  }

  /** Takes a condition that holds at {@code high}, and returns a number at which it still does. */
  public static double between(DoublePredicate holds, double low, double high) {
    double fails = low;
    double result = high;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (fails + result) / 2;
      if (holds.test(middle)) {
        result = middle;
      } else {
        fails = middle;
      }
    }
    return result;
  }
}
