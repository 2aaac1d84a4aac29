package dev.sojourn.settings;

import dev.sojourn.settings.text.Decimals;

/** A rate above zero, in bits or in packets per second. */
public sealed interface Rate extends Quantity permits BitRate, PacketRate {
  static BitRate bps(double bitsPerSecond) {
    return new BitRate(bitsPerSecond);
  }

  static BitRate kbps(double kilobitsPerSecond) {
    return new BitRate(Decimals.of(kilobitsPerSecond).movePointRight(3).doubleValue());
  }

  static BitRate mbps(double megabitsPerSecond) {
    return new BitRate(Decimals.of(megabitsPerSecond).movePointRight(6).doubleValue());
  }

  static BitRate gbps(double gigabitsPerSecond) {
    return new BitRate(Decimals.of(gigabitsPerSecond).movePointRight(9).doubleValue());
  }

  static PacketRate pps(double packetsPerSecond) {
    return new PacketRate(packetsPerSecond);
  }

  /**
   * Reads text such as {@code 10Mbps}, {@code 1.5 Mbit/s} or {@code 500pps}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  static Rate parse(String text) {
    double value = RateUnits.ANY.parse(text).doubleValue();
    return RateUnits.PACKETS.isUnitOf(text) ? new PacketRate(value) : new BitRate(value);
  }
}
