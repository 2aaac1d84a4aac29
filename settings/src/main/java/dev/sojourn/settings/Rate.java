package dev.sojourn.settings;

import dev.sojourn.settings.text.Decimals;

/** A rate above zero, in bits or in packets per second. */
public sealed interface Rate extends Quantity permits BitRate, PacketRate {
  /** Takes bits a second. */
  static BitRate bps(double bitsPerSecond) {
    return new BitRate(bitsPerSecond);
  }

  /** Takes thousands of bits a second. */
  static BitRate kbps(double kilobitsPerSecond) {
    return new BitRate(Decimals.of(kilobitsPerSecond).movePointRight(3).doubleValue());
  }

  /** Takes millions of bits a second. */
  static BitRate mbps(double megabitsPerSecond) {
    return new BitRate(Decimals.of(megabitsPerSecond).movePointRight(6).doubleValue());
  }

  /** Takes thousands of millions of bits a second. */
  static BitRate gbps(double gigabitsPerSecond) {
    return new BitRate(Decimals.of(gigabitsPerSecond).movePointRight(9).doubleValue());
  }

  /** Takes packets, or messages, a second. */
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
