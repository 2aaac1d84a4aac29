package dev.sojourn.loadgen;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.PacketRate;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.Distribution;

/** Arithmetic on rates of either kind. */
final class Rates {
  private Rates() {}

  static Rate times(Rate rate, double factor) {
    return rate instanceof BitRate
        ? new BitRate(rate.value() * factor)
        : new PacketRate(rate.value() * factor);
  }

  static double messagesPerSecond(Rate rate, Distribution<Size> size) {
    return rate.value() / (rate instanceof BitRate ? 8 * size.expectation() : 1);
  }
}
