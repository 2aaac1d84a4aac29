package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;

/** When the next segment may leave: at once, or at a rate that spreads the window. */
final class Pacing {
  private static final double SLOW_START_GAIN = 2;
  private static final double GAIN = 1.2;

  private final boolean isAsked;
  private final Transfer.Wire wire;
  private final Window window;
  private final CongestionControl.Controller controller;
  private long nextSendAt;

  Pacing(
      boolean isAsked, Transfer.Wire wire, Window window, CongestionControl.Controller controller) {
    this.isAsked = isAsked;
    this.wire = wire;
    this.window = window;
    this.controller = controller;
  }

  boolean allows(long now) {
    return now >= nextSendAt;
  }

  void sent(long now, int bytes, int mss) {
    double rate = segmentsPerSecond();
    if (rate > 0) {
      holdUntil(Math.max(nextSendAt, now) + Nanos.seconds((double) bytes / mss / rate));
    }
  }

  void holdUntil(long time) {
    nextSendAt = Math.max(nextSendAt, time);
    wire.wakeAt(nextSendAt);
  }

  private double segmentsPerSecond() {
    double own = controller.pacingRate();
    if (own > 0 || !isAsked || window.smoothedRttNanos() == 0) {
      return own;
    }
    return (window.cwnd() < window.ssthresh() ? SLOW_START_GAIN : GAIN)
        * window.cwnd()
        / Nanos.toSeconds(window.smoothedRttNanos());
  }
}
