package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/**
 * Decides when the next segment may leave. The rate is the congestion control's own, or with the
 * {@code pacing} setting a multiple of cwnd / SRTT. With neither, segments leave at once.
 */
final class Pacer {
  private static final double SLOW_START_GAIN = 2;
  private static final double CONGESTION_AVOIDANCE_GAIN = 1.2;

  // A burst holds what the rate sends in a millisecond, within these limits.
  private static final int LEAST_BURST = 2;
  private static final int MOST_BURST_BYTES = 65_536;

  /** Linux sends its first window without pacing. */
  private static final int UNPACED_AT_FIRST = 10;

  private final boolean pacesWindow;
  private final DataSender.Connection connection;
  private final Window window;
  private final CongestionControl.Controller controller;
  private final boolean sendsBursts;
  private long nextSendTime;

  /** With bursts, the segments that have left in this instant since the last burst ended. */
  private int inBurst;

  private long burstTime = -1;
  private int unpacedLeft;

  Pacer(
      boolean pacesWindow,
      boolean sendsBursts,
      DataSender.Connection connection,
      Window window,
      CongestionControl.Controller controller) {
    this.pacesWindow = pacesWindow;
    this.sendsBursts = sendsBursts;
    unpacedLeft = sendsBursts ? UNPACED_AT_FIRST : 0;
    this.connection = connection;
    this.window = window;
    this.controller = controller;
  }

  boolean allows(long now) {
    return now >= nextSendTime || (inBurst > 0 && now == burstTime);
  }

  /** Counts a segment that is about to leave into its burst, and returns whether it ends that. */
  boolean endsBurst(long now, int bytes, int mss) {
    if (!sendsBursts) {
      return false;
    }
    inBurst = now == burstTime ? inBurst + 1 : 1;
    burstTime = now;
    if (controller.maxBurstSegments() > 0) {
      inBurst = bytes == mss && inBurst < controller.maxBurstSegments() ? inBurst : 0;
      return inBurst == 0;
    }
    if (bytes == mss && inBurst < LEAST_BURST) {
      return false;
    }
    double rate = controller.pacingRate();
    rate = rate > 0 ? rate : windowRate();
    if (bytes == mss
        && (inBurst + 1) * 1000.0 <= rate
        && (long) (inBurst + 1) * mss <= MOST_BURST_BYTES) {
      return false;
    }
    inBurst = 0;
    return true;
  }

  void onSent(long now, int bytes, int mss) {
    double rate = segmentsPerSecond();
    if (unpacedLeft > 0) {
      unpacedLeft--;
    } else if (rate > 0) {
      double segments = bytes == mss ? 1 : (double) bytes / mss;
      holdUntil(Math.max(nextSendTime, now) + Nanos.seconds(segments / rate), now);
    }
  }

  void holdUntil(long time, long now) {
    nextSendTime = Math.max(nextSendTime, time);
    connection.startPacingTimer(nextSendTime - now);
  }

  private double segmentsPerSecond() {
    double controllersRate = controller.pacingRate();
    return controllersRate > 0 || !pacesWindow ? controllersRate : windowRate();
  }

  private double windowRate() {
    if (window.smoothedRttNanos() == 0) {
      return 0;
    }
    return (window.cwnd() < window.ssthresh() ? SLOW_START_GAIN : CONGESTION_AVOIDANCE_GAIN)
        * window.cwnd()
        / Nanos.toSeconds(window.smoothedRttNanos());
  }
}
