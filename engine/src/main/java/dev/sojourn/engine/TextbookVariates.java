package dev.sojourn.engine;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes do with a generator that may have few good bits. Each variate takes a fixed count of its
 * numbers, and rests on their leading digits, as in textbooks.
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

  /** The second number's bits are reversed, so that both ends of the result are good ones. */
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

  /** The number may be 0 but never 1, so the logarithm is of its complement. */
  double nextExponential() {
    return -StrictMath.log1p(-nextDouble());
  }

  /** Box and Muller's method, which unlike rejection cannot loop on a short period. */
  double nextGaussian() {
    return Math.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
  }
}
