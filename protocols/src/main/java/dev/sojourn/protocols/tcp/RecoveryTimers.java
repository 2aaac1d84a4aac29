package dev.sojourn.protocols.tcp;

/** Turns ACKs into RTT samples, and from those sets the timers of a timeout and of a probe. */
final class RecoveryTimers {
  private final DataSender.Connection connection;
  private final Scoreboard scoreboard;
  private final RetransmissionTimeout rto;
  private final WindowMeters meters;
  private final boolean hasTimestamps;
  private final long minRto;
  private long lastSampleTime;
  private long probeScheduledAt = -1;

  /** The least round trip so far, that of the handshake included. */
  private long minRtt;

  RecoveryTimers(
      DataSender.Connection connection,
      Scoreboard scoreboard,
      RetransmissionTimeout rto,
      WindowMeters meters,
      boolean hasTimestamps,
      long minRto) {
    this.connection = connection;
    this.scoreboard = scoreboard;
    this.rto = rto;
    this.meters = meters;
    this.hasTimestamps = hasTimestamps;
    this.minRto = minRto;
    minRtt = rto.srtt() > 0 ? rto.srtt() : Long.MAX_VALUE;
  }

  long minRtt() {
    return minRtt;
  }

  /**
   * Takes an ACK's round trip, or -1. A {@link Feedback} that came here would have to be allocated.
   */
  void onAck(long rtt, boolean acksNewData, long tsEcr, long now) {
    if (rtt >= 0 && rtt < minRtt) {
      minRtt = rtt;
    }
    if (hasTimestamps) {
      // RFC 7323, 4.1: an ACK of new data measures the round trip, even for a retransmission.
      sampleEveryRtt(acksNewData ? now - tsEcr : rtt, acksNewData);
    } else if (rtt >= 0) {
      meters.recordRtt(rtt);
      if (now - rtt >= lastSampleTime) {
        sampleRound(rtt, acksNewData, now);
      }
    }
  }

  private void sampleEveryRtt(long rtt, boolean acksNewData) {
    if (rtt >= 0) {
      meters.recordRtt(rtt);
      rto.sample(rtt);
    }
    if (acksNewData) {
      resetRto();
    }
  }

  /** The RTO takes only one sample each round trip, as the gains of RFC 6298 assume. */
  private void sampleRound(long rtt, boolean acksNewData, long now) {
    lastSampleTime = now;
    rto.sample(rtt);
    if (acksNewData && !scoreboard.isEmpty()) {
      connection.restartRtoTimer();
    }
  }

  /** Restarts the retransmission timer, or stops it if nothing is outstanding. */
  void resetRto() {
    if (scoreboard.isEmpty()) {
      connection.cancelRtoTimer();
    } else {
      connection.restartRtoTimer();
    }
  }

  /** Returns whether new data that is sent now would change the probe's time. */
  boolean isProbeOutdated(long now) {
    return now != probeScheduledAt || scoreboard.size() <= 2;
  }

  void scheduleProbe(boolean mayProbe, long now) {
    probeScheduledAt = now;
    connection.setProbeTimer(
        mayProbe && !scoreboard.isEmpty()
            ? TailLossProbe.timeout(rto.srtt(), scoreboard.size(), minRto)
            : 0);
  }
}
