package dev.sojourn.settings;

import dev.sojourn.settings.text.Decimals;

/** A rate in packets per second, from 10<sup>-6</sup> to 10<sup>18</sup>. */
public record PacketRate(double packetsPerSecond) implements Rate {
  /** Throws {@link IllegalArgumentException} for a rate that cannot be simulated, such as 0. */
  public PacketRate {
    RateUnits.requireInRange(packetsPerSecond, "pps");
  }

  /**
   * Reads text such as {@code 500pps}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static PacketRate parse(String text) {
    return new PacketRate(RateUnits.PACKETS.parse(text).doubleValue());
  }

  @Override
  public double value() {
    return packetsPerSecond;
  }

  @Override
  public String toString() {
    return RateUnits.PACKETS.format(Decimals.of(packetsPerSecond));
  }
}
