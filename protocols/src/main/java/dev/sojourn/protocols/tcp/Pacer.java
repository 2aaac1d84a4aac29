package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/**
 * Decides when the next segment may leave. The rate is the congestion control's own, or with the
 * {@code pacing} setting a multiple of cwnd / SRTT. With neither, segments leave at once.
 */
final class Pacer {
  private static final double SLOW_START_GAIN = 2;
  private static final double CONGESTION_AVOIDANCE_GAIN = 1.2;

  private final boolean pacesWindow;
  private final DataSender.Connection connection;
  private final Window window;
  private final CongestionControl.Controller controller;
  private long nextSendTime;

  Pacer(
      boolean pacesWindow,
      DataSender.Connection connection,
      Window window,
      CongestionControl.Controller controller) {
    this.pacesWindow = pacesWindow;
    this.connection = connection;
    this.window = window;
    this.controller = controller;
  }

  boolean allows(long now) {
    return now >= nextSendTime;
  }

  void onSent(long now, int bytes, int mss) {
    double rate = segmentsPerSecond();
    if (rate > 0) {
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
    if (controllersRate > 0 || !pacesWindow || window.smoothedRttNanos() == 0) {
      return controllersRate;
    }
    return (window.cwnd() < window.ssthresh() ? SLOW_START_GAIN : CONGESTION_AVOIDANCE_GAIN)
        * window.cwnd()
        / Nanos.toSeconds(window.smoothedRttNanos());
  }
}
