package dev.sojourn.settings;

/** The units and the range that both kinds of rate share. */
final class RateUnits {
  static final Units BITS = withBits(new Units("a bit rate", "10Mbps"));
  static final Units PACKETS = withPackets(new Units("a packet rate", "500pps"));
  static final Units ANY = withPackets(withBits(new Units("a rate", "10Mbps or 500pps")));

  // Within these, the time that one byte or packet takes is an exact ratio of longs.
  private static final double SLOWEST = 1e-6;
  private static final double FASTEST = 1e18;

  private RateUnits() {}

  static void requireInRange(double rate, String unit) {
    if (!(rate >= SLOWEST && rate <= FASTEST)) {
      String range = rate > 0 ? "between 1e-6" + unit + " and 1e18" + unit : "above zero";
      throw new IllegalArgumentException("a rate must be " + range + ", but got " + rate + unit);
    }
  }

  private static Units withBits(Units units) {
    return units
        .shown("bps", "1", "bit/s", "b/s")
        .shown("kbps", "1e3", "Kbps", "kbit/s", "Kbit/s", "kb/s", "Kb/s")
        .shown("Mbps", "1e6", "Mbit/s", "Mb/s")
        .shown("Gbps", "1e9", "Gbit/s", "Gb/s")
        .shown("Tbps", "1e12", "Tbit/s", "Tb/s")
        .accepted("8", "B/s")
        .accepted("8e3", "kB/s")
        .accepted("8e6", "MB/s")
        .accepted("8e9", "GB/s");
  }

  private static Units withPackets(Units units) {
    return units.shown("pps", "1").accepted("1e3", "kpps").accepted("1e6", "Mpps");
  }
}
