package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;

/** RFC 9438, with its Reno-friendly region and fast convergence. Slow start is Reno's. */
@Kind(
    name = "cubic",
    summary = "Grows along a cubic in time, and never slower than Reno (RFC 9438).")
public record Cubic() implements CongestionControl {
  private static final double C = 0.4;
  private static final double BETA = 0.7;
  private static final double RENO_FRIENDLY_ALPHA = 3 * (1 - BETA) / (1 + BETA);
  private static final long NO_EPOCH = -1;

  @Override
  public boolean needsDeliveryRate() {
    return false;
  }

  @Override
  public Controller open(Window window) {
    return new Running(window);
  }

  private static final class Running implements Controller {
    private final Window window;
    private double plateau;
    private double beforeReduction;
    private double renoEstimate;
    private double secondsToPlateau;
    private long epoch = NO_EPOCH;
    private long lastAckAt;
    private double lastSet;

    Running(Window window) {
      this.window = window;
    }

    @Override
    public void onAck(Feedback ack) {
      long sinceLastAck = window.now() - lastAckAt;
      lastAckAt = window.now();
      if (epoch != NO_EPOCH
          && (!window.mayGrowOn(ack) || sinceLastAck > 2 * window.smoothedRttNanos())) {
        // The curve stands still while the window is not in use.
        epoch += sinceLastAck;
      }
      if (window.mayGrowOn(ack) && !window.slowStart(ack)) {
        avoidCongestion(ack.acknowledged());
      }
    }

    private void avoidCongestion(double acknowledged) {
      double cwnd = window.cwnd();
      // A restart after a pause cuts the window behind its back, and that begins a new stage too.
      if (epoch == NO_EPOCH || cwnd < lastSet) {
        epoch = window.now();
        plateau = Math.max(plateau, cwnd);
        secondsToPlateau = StrictMath.cbrt((plateau - cwnd) / C);
        renoEstimate = cwnd;
      }
      renoEstimate +=
          (renoEstimate >= beforeReduction ? 1 : RENO_FRIENDLY_ALPHA) * acknowledged / cwnd;
      long elapsed = window.now() - epoch;
      if (curve(elapsed) < renoEstimate) {
        window.setCwnd(Math.max(cwnd, renoEstimate));
      } else {
        double target =
            Math.max(cwnd, Math.min(1.5 * cwnd, curve(elapsed + window.smoothedRttNanos())));
        window.setCwnd(cwnd + (target - cwnd) * Math.min(1, acknowledged / cwnd));
      }
      lastSet = window.cwnd();
    }

    private double curve(long elapsedNanos) {
      double t = Nanos.toSeconds(elapsedNanos) - secondsToPlateau;
      return C * t * t * t + plateau;
    }

    @Override
    public void onLoss() {
      double cwnd = window.cwnd();
      plateau = cwnd < plateau ? cwnd * (1 + BETA) / 2 : cwnd;
      beforeReduction = cwnd;
      epoch = NO_EPOCH;
      window.reduceTo(window.flightSize() * BETA);
    }

    @Override
    public void onTimeout() {
      onLoss();
      plateau = 0;
    }
  }
}
