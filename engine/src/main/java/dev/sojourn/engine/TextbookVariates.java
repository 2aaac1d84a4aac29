package dev.sojourn.engine;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws variates from a generator whose low bits may be poor. As in textbooks, each variate uses a
 * fixed count of numbers, and depends mainly on their leading digits.
 */
final class TextbookVariates implements UniformRandomProvider {
  private final DoubleSupplier uniform;

  TextbookVariates(DoubleSupplier uniform) {
    this.uniform = uniform;
  }

  @Override
  public double nextDouble() {
    double number = uniform.getAsDouble();
    if (!(number >= 0 && number < 1)) {
      throw new IllegalStateException(
          "a generator gives numbers from 0 to below 1, but got " + number);
    }
    return number;
  }

  /**
   * The second number's bits are reversed, so that both the high and the low bits of the result are
   * good.
   */
  @Override
  public long nextLong() {
    return (long) nextWord() << Integer.SIZE | Integer.toUnsignedLong(Integer.reverse(nextWord()));
  }

  private int nextWord() {
    return (int) (long) (nextDouble() * 0x1p32);
  }

  @Override
  public long nextLong(long bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("a bound must be above zero, but got " + bound);
    }
    return Math.min(bound - 1, (long) (nextDouble() * (double) bound));
  }

  /** Uses ln(1 − u) rather than ln(u), since u may be 0 but never 1. */
  double nextExponential() {
    return -StrictMath.log1p(-nextDouble());
  }

  /**
   * The Box-Muller method. Unlike rejection sampling, it cannot loop for ever on a generator with a
   * short period.
   */
  double nextGaussian() {
    return Math.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
  }
}
