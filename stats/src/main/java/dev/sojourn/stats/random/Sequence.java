package dev.sojourn.stats.random;

import java.util.List;
import java.util.OptionalLong;

/** A generator at work. */
public interface Sequence {
  /** Steps, and returns a number from 0 to below 1. */
  double next();

  /**
   * Returns a copy of all that decides the numbers to come. Without it, no period can be measured.
   */
  default List<Long> state() {
    return List.of();
  }

  /** Returns the whole number, unsigned, that the last one was made from, if there is one. */
  default OptionalLong word() {
    return OptionalLong.empty();
  }
}
