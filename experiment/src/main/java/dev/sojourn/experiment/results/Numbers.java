package dev.sojourn.experiment.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.sojourn.experiment.document.ByteBuilder;

/** Writes estimates' numbers the same way in every file and on every JDK. */
final class Numbers {
  private Numbers() {}

  /** Appends the shortest text that reads back as the same double, or else what stands for none. */
  static ByteBuilder append(ByteBuilder text, double value, byte[] none) {
    if (!Double.isFinite(value)) {
      return text.add(none);
    }
    long whole = (long) value;
    return (double) whole == value && Math.abs(value) < 1e15
        ? text.addWhole(whole)
        : text.add(NumberOutput.toString(value, true));
  }
}
