package dev.sojourn.formats.series;

/**
 * What iperf reports of one interval. Times are in seconds.
 *
 * @param rate in bits a second
 * @param lost how many of its datagrams were lost
 * @param datagrams how many were sent, or -1 unless the receiver of UDP counted them
 * @param roundTrip TCP's smoothed round trip, or NaN
 */
record IperfInterval(
    double start, double end, double rate, long lost, long datagrams, double roundTrip) {
  double length() {
    return end - start;
  }

  /** Adds what a parallel stream did in about the same time. */
  IperfInterval plus(IperfInterval other) {
    return new IperfInterval(
        start,
        end,
        rate + other.rate * (length() > 0 ? other.length() / length() : 1),
        lost + other.lost,
        other.datagrams < 0 ? datagrams : Math.max(0, datagrams) + other.datagrams,
        roundTrip);
  }
}
