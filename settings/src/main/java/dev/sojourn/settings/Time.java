package dev.sojourn.settings;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A span of simulated time, or an instant counted from the start of a run.
 *
 * @param nanos whole nanoseconds, never negative
 */
public record Time(long nanos) implements Quantity {
  /** No time at all. */
  public static final Time ZERO = new Time(0);

  private static final Units UNITS =
      new Units("a time", "20ms")
          .shown("ns", "1")
          .shown("us", "1e3", "µs", "μs")
          .shown("ms", "1e6")
          .shown("s", "1e9")
          .accepted("60e9", "min")
          .accepted("3600e9", "h");

  /** Throws {@link IllegalArgumentException} for a negative time. */
  public Time {
    checkArgument(nanos >= 0, "a time cannot be negative, but got %sns", nanos);
  }

  /** Returns so many microseconds, to the nearest nanosecond. */
  public static Time micros(double micros) {
    return of(Decimals.of(micros).movePointRight(3), micros + "us");
  }

  /** Returns so many milliseconds, to the nearest nanosecond. */
  public static Time millis(double millis) {
    return of(Decimals.of(millis).movePointRight(6), millis + "ms");
  }

  /** Returns so many seconds, to the nearest nanosecond. */
  public static Time seconds(double seconds) {
    return of(Decimals.of(seconds).movePointRight(9), seconds + "s");
  }

  /**
   * Reads text such as {@code 20ms} or {@code 1.5 min}, to the nearest nanosecond.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Time parse(String text) {
    return of(UNITS.parse(text), text);
  }

  private static Time of(BigDecimal nanos, String text) {
    BigDecimal whole = nanos.setScale(0, RoundingMode.HALF_UP);
    checkArgument(nanos.signum() >= 0, "a time cannot be negative, but got '%s'", text);
    checkArgument(
        whole.signum() != 0 || nanos.signum() == 0,
        "'%s' is below the clock's resolution of 1ns",
        text);
    checkArgument(
        whole.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0,
        "'%s' is beyond the clock's range of 292 years",
        text);
    return new Time(whole.longValueExact());
  }

  /** Returns the time in seconds. */
  @Override
  public double value() {
    return nanos / 1e9;
  }

  @Override
  public String toString() {
    return nanos == 0 ? "0s" : UNITS.format(BigDecimal.valueOf(nanos));
  }
}
