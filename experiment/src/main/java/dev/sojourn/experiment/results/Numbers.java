package dev.sojourn.experiment.results;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Writes estimates' numbers the same way in every file and on every JDK. */
final class Numbers {
  private Numbers() {}

  /** Appends the shortest text that reads back as the same double, or else what stands for none. */
  static StringBuilder append(StringBuilder text, double value, String none) {
    if (!Double.isFinite(value)) {
      return text.append(none);
    }
    long whole = (long) value;
    return (double) whole == value && Math.abs(value) < 1e15
        ? text.append(whole)
        : text.append(NumberOutput.toString(value, true));
  }
}
