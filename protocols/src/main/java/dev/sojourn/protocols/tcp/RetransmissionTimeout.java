package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Time;

/** Estimates the RTT, and from it the retransmission timeout (RFC 6298). Times are nanoseconds. */
final class RetransmissionTimeout {

  private static final long RTO_AFTER_LOST_SYN = 3_000_000_000L;
  private static final long MAX_RTO = 60_000_000_000L;
  private static final long MAX_GRANULARITY = 100_000_000;

  private final long minRto;
  private final long granularity;
  private long srtt;
  private long rttvar;
  private boolean hasSample;
  private long rto;

  RetransmissionTimeout(Time minRto, TcpConfig config) {
    this.minRto = minRto.nanos();
    // A steady RTT takes rttvar to 0. The granularity then keeps the RTO above the RTT.
    granularity = config.addMinRto ? this.minRto : Math.min(MAX_GRANULARITY, this.minRto / 2);
    rto = config.initialRto;
  }

  long nanos() {
    return rto;
  }

  /** Returns the smoothed RTT, or 0 before the first sample. */
  long srtt() {
    return srtt;
  }

  void sample(long rtt) {
    rttvar = hasSample ? rttvar + (Math.abs(srtt - rtt) - rttvar) / 4 : rtt / 2;
    srtt = hasSample ? srtt + (rtt - srtt) / 8 : rtt;
    hasSample = true;
    rto = Math.min(MAX_RTO, Math.max(minRto, srtt + Math.max(granularity, 4 * rttvar)));
  }

  /** Doubles the RTO, until the next sample. */
  void backOff() {
    rto = Math.min(MAX_RTO, 2 * rto);
  }

  void restartAfterLostSyn() {
    rto = Math.max(RTO_AFTER_LOST_SYN, rto);
  }
}
