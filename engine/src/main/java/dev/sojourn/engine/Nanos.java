package dev.sojourn.engine;

import java.math.BigDecimal;

/** Converts to and from the nanoseconds that the clock counts. */
public final class Nanos {
  private Nanos() {}

  /** Returns microseconds as the nearest whole nanoseconds. */
  public static long micros(double micros) {
    return round(micros * 1e3);
  }

  /** Returns milliseconds as the nearest whole nanoseconds. */
  public static long millis(double millis) {
    return round(millis * 1e6);
  }

  /**
   * Returns the nearest number of nanoseconds.
   *
   * @throws ArithmeticException if that overflows the clock
   */
  public static long seconds(double seconds) {
    return round(seconds * 1e9);
  }

  /** Returns nanoseconds as seconds. */
  public static double toSeconds(long nanos) {
    return nanos / 1e9;
  }

  /** Writes a time exactly, in seconds, such as {@code 1.25s}. */
  public static String format(long nanos) {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + "s";
  }

  private static long round(double nanos) {
    if (!(Math.abs(nanos) < 0x1p63)) {
      throw new ArithmeticException(nanos / 1e9 + "s is outside the clock's 292 years");
    }
    return Math.round(nanos);
  }
}
