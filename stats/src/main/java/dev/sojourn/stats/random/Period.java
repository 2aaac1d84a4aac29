package dev.sojourn.stats.random;

import java.math.BigInteger;

/**
 * After how many numbers a generator repeats.
 *
 * @param isExact whether that is so, or is only the most that it can be
 */
public record Period(BigInteger length, boolean isExact) {
  @Override
  public String toString() {
    return (isExact ? "" : "at most ") + new Whole(length).approximately();
  }
}
