package dev.sojourn.settings;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.text.Decimals;

/**
 * An amount of data.
 *
 * @param bytes never negative; a fraction is allowed, since a mean may have one
 */
public record Size(double bytes) implements Quantity {
  private static final Units UNITS =
      new Units("a size", "1500B")
          .shown("B", "1", "byte", "bytes")
          .accepted("1e3", "kB")
          .accepted("1024", "KiB")
          .shown("MB", "1e6")
          .accepted("1048576", "MiB")
          .shown("GB", "1e9")
          .accepted("1073741824", "GiB")
          .shown("TB", "1e12")
          .accepted("1099511627776", "TiB");

  /**
   * Throws {@link IllegalArgumentException} for a size that cannot exist, such as a negative one.
   */
  public Size {
    checkArgument(
        bytes >= 0 && Double.isFinite(bytes), "a size must be 0B or more, but got %sB", bytes);
  }

  /** Returns a size in bytes, which need not be whole. */
  public static Size bytes(double bytes) {
    return new Size(bytes);
  }

  /**
   * Reads text such as {@code 1500B}, {@code 1.5 kB} or {@code 64KiB}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Size parse(String text) {
    return new Size(UNITS.parse(text).doubleValue());
  }

  /** Returns whether it is a whole number of bytes. */
  public boolean isWhole() {
    return bytes == Math.rint(bytes);
  }

  /** Returns the size in bytes. */
  @Override
  public double value() {
    return bytes;
  }

  @Override
  public String toString() {
    return UNITS.format(Decimals.of(bytes));
  }
}
