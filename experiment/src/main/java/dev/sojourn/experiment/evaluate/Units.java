package dev.sojourn.experiment.evaluate;

import dev.sojourn.settings.text.Decimals;

/** Writes values for titles and sentences, to three digits. */
final class Units {
  private Units() {}

  static String time(double seconds) {
    return seconds < 1
        ? Decimals.format(Math.rint(seconds * 1e5) / 100, 3) + " ms"
        : Decimals.format(seconds, 3) + " s";
  }

  static String rate(double bitsPerSecond) {
    return bitsPerSecond < 1e6
        ? Decimals.format(bitsPerSecond / 1e3, 3) + " kbps"
        : Decimals.format(bitsPerSecond / 1e6, 3) + " Mbps";
  }

  static String bdp(double buffer) {
    return Decimals.format(buffer, 3) + " BDP";
  }

  static String percent(double ratio) {
    return Decimals.format(Math.rint(ratio * 1e3) / 10, 3) + "%";
  }
}
