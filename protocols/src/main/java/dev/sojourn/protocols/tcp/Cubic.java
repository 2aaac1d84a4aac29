package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;

/** RFC 9438, with its Reno-friendly region and fast convergence. Slow start is Reno's. */
@Kind(
    name = "cubic",
    summary = "Grows along a cubic in time, and never slower than Reno (RFC 9438).")
public record Cubic() implements CongestionControl {
  static final double C = 0.4;
  static final double BETA = 0.7;
  static final double RENO_FRIENDLY_ALPHA = 3 * (1 - BETA) / (1 + BETA);
  private static final long NO_EPOCH = -1;

  @Override
  public boolean needsDeliveryRate() {
    return false;
  }

  @Override
  public boolean prefersHyStart() {
    return true;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public Controller open(Window window) {
    return window.countsWholeSegments()
        ? new WholeSegmentCubic(window)
        : new CubicController(window);
  }

  private static final class CubicController implements Controller {
    private final Window window;

    // The names follow RFC 9438: W_max, cwnd_prior, W_est and K, which is in seconds.
    private double wMax;
    private double cwndPrior;
    private double wEst;
    private double k;

    private long epochStart = NO_EPOCH;
    private long lastAckTime;
    private double lastCwnd;
    private boolean hasResumed;

    CubicController(Window window) {
      this.window = window;
    }

    @Override
    public void onAck(Feedback ack) {
      long sinceLastAck = window.now() - lastAckTime;
      lastAckTime = window.now();
      if (epochStart != NO_EPOCH
          && (!window.mayGrowOn(ack) || sinceLastAck > 2 * window.smoothedRttNanos())) {
        // Time in which cwnd is not the limit does not count in the epoch.
        epochStart += sinceLastAck;
      }
      if (window.mayGrowOn(ack) && !window.slowStart(ack)) {
        avoidCongestion(ack.acknowledged());
      }
    }

    private void avoidCongestion(double acknowledged) {
      double cwnd = window.cwnd();
      // A new epoch also starts if TCP has reduced cwnd after an idle period.
      if (epochStart == NO_EPOCH || (hasResumed && cwnd < lastCwnd)) {
        epochStart = window.now();
        wMax = Math.max(wMax, cwnd);
        k = StrictMath.cbrt((wMax - cwnd) / C);
        wEst = cwnd;
      }
      wEst += (wEst >= cwndPrior ? 1 : RENO_FRIENDLY_ALPHA) * acknowledged / cwnd;
      long elapsed = window.now() - epochStart;
      if (wCubic(elapsed) < wEst) {
        window.setCwnd(Math.max(cwnd, wEst));
      } else {
        double target =
            Math.max(cwnd, Math.min(1.5 * cwnd, wCubic(elapsed + window.smoothedRttNanos())));
        window.setCwnd(cwnd + (target - cwnd) * Math.min(1, acknowledged / cwnd));
      }
      lastCwnd = window.cwnd();
      hasResumed = false;
    }

    @Override
    public void onResume() {
      hasResumed = true;
    }

    private double wCubic(long elapsedNanos) {
      double t = Nanos.toSeconds(elapsedNanos) - k;
      return C * t * t * t + wMax;
    }

    @Override
    public void onLoss() {
      double cwnd = window.cwnd();
      wMax = cwnd < wMax ? cwnd * (1 + BETA) / 2 : cwnd;
      cwndPrior = cwnd;
      epochStart = NO_EPOCH;
      window.reduceTo(window.flightSize() * BETA);
    }

    @Override
    public void onTimeout() {
      onLoss();
      wMax = 0;
    }
  }
}
