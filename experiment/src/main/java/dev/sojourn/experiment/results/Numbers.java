package dev.sojourn.experiment.results;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes estimates' numbers the same way in every file and on every JDK. */
final class Numbers {
  private Numbers() {}

  /** Returns the shortest text that reads back as the same double. */
  static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true);
  }
}
