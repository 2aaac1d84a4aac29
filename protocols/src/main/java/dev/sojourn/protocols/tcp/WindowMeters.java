package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.protocols.kit.Meter;

/** Records cwnd, ssthresh and the round trip. */
final class WindowMeters {
  private final Meter cwnd;
  private final Meter rtt;
  private final Meter ssthresh;
  private double lastSsthresh = Double.POSITIVE_INFINITY;

  WindowMeters(Meter cwnd, Meter rtt, Meter ssthresh) {
    this.cwnd = cwnd;
    this.rtt = rtt;
    this.ssthresh = ssthresh;
  }

  void recordRtt(long nanos) {
    rtt.record(Nanos.toSeconds(nanos));
  }

  void record(double cwndBytes, Window window) {
    cwnd.record(cwndBytes);
    if (window.ssthresh() != lastSsthresh) {
      recordSsthresh(window);
    }
  }

  /** It has no value while it is infinite. */
  private void recordSsthresh(Window window) {
    lastSsthresh = window.ssthresh();
    if (Double.isFinite(lastSsthresh)) {
      ssthresh.record(lastSsthresh * window.segmentBytes());
    } else {
      ssthresh.clear();
    }
  }

  void close(Window window) {
    cwnd.clear();
    ssthresh.clear();
    window.clearLevels();
  }
}
