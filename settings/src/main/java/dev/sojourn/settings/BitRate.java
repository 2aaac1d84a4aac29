package dev.sojourn.settings;

import dev.sojourn.settings.text.Decimals;

/** A rate in bits per second, from 10<sup>-6</sup> to 10<sup>18</sup>. */
public record BitRate(double bitsPerSecond) implements Rate {
  /** Throws {@link IllegalArgumentException} for a rate that cannot be simulated, such as 0. */
  public BitRate {
    RateUnits.requireInRange(bitsPerSecond, "bps");
  }

  /**
   * Reads text such as {@code 10Mbps} or {@code 1.5 Mbit/s}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static BitRate parse(String text) {
    return new BitRate(RateUnits.BITS.parse(text).doubleValue());
  }

  @Override
  public double value() {
    return bitsPerSecond;
  }

  @Override
  public String toString() {
    return RateUnits.BITS.format(Decimals.of(bitsPerSecond));
  }
}
