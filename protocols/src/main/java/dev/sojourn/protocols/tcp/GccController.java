package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.protocols.kit.Meter;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One connection's {@link Gcc}: the rate control of the draft's section 5.5, and the loss-based
 * control of section 6. Rates are bits of payload a second, and times nanoseconds.
 */
final class GccController implements CongestionControl.Controller {
  private static final double BETA = 0.85;
  private static final double GROWTH_PER_SECOND = 1.08;
  private static final double SMOOTHING = 0.95;
  private static final long RATE_WINDOW = 500_000_000;
  private static final long REACTION_TIME = 100_000_000;

  /** In fewer, one loss would pass for congestion. */
  private static final int LEAST_SEGMENTS_IN_A_REPORT = 20;

  private enum State {
    INCREASE,
    HOLD,
    DECREASE
  }

  private record Arrival(long time, double bits) {}

  private final Window window;
  private final double minRate;
  private final Meter target;
  private final OveruseDetector detector = new OveruseDetector();
  private State state = State.INCREASE;
  private double delayBasedRate;
  private double lossBasedRate;
  private long lastUpdate;

  // What arrived within the last RATE_WINDOW.
  private final Deque<Arrival> arrivals = new ArrayDeque<>();
  private double arrivedBits;
  private boolean hasWholeWindow;

  // The incoming rates at which it has had to decrease. The mean is NaN while there are none.
  private double meanPeak = Double.NaN;
  private double peakVariance;

  private double deliveredInReport;
  private double lostInReport;
  private long reportBegan;

  GccController(Gcc settings, Window window) {
    this.window = window;
    minRate = settings.minRate().bitsPerSecond();
    delayBasedRate = settings.startRate().bitsPerSecond();
    lossBasedRate = delayBasedRate;
    lastUpdate = window.now();
    reportBegan = lastUpdate;
    target = window.level("target_bps");
    target.record(delayBasedRate);
  }

  private double rate() {
    return Math.max(minRate, Math.min(delayBasedRate, lossBasedRate));
  }

  @Override
  public double pacingRate() {
    return rate() / (8.0 * window.segmentBytes());
  }

  @Override
  public void onAck(Feedback ack) {
    double before = rate();
    countArrival(ack);
    if (ack.arrivedAt() >= 0 && detector.onPacket(ack.sentAt() / 1e6, ack.arrivedAt() / 1e6)) {
      onSignal(detector.signal());
    }
    if (window.now() - lastUpdate >= REACTION_TIME) {
      increase();
    }
    countLosses(ack);
    if (rate() != before) {
      target.record(rate());
    }
    // The draft has no window. This one only stops the sender when ACKs have stopped.
    window.setCwnd(
        Math.max(4, pacingRate() * Nanos.toSeconds(window.smoothedRttNanos() + RATE_WINDOW)));
  }

  private void countArrival(Feedback ack) {
    arrivals.add(new Arrival(window.now(), 8 * ack.delivered() * window.segmentBytes()));
    arrivedBits += arrivals.getLast().bits();
    while (arrivals.element().time() <= window.now() - RATE_WINDOW) {
      arrivedBits -= arrivals.remove().bits();
      hasWholeWindow = true;
    }
  }

  /** Returns R_hat, or the target until it has been measured. */
  private double incomingRate() {
    return hasWholeWindow ? arrivedBits / Nanos.toSeconds(RATE_WINDOW) : rate();
  }

  private void onSignal(OveruseDetector.Signal signal) {
    if (signal == OveruseDetector.Signal.OVERUSE) {
      if (state != State.DECREASE) {
        notePeak(incomingRate());
        window.log("overuse");
      }
      if (state != State.DECREASE || hasWholeWindow) {
        delayBasedRate = Math.max(minRate, Math.min(delayBasedRate, BETA * incomingRate()));
      }
      state = State.DECREASE;
    } else {
      state =
          signal == OveruseDetector.Signal.UNDERUSE || state == State.DECREASE
              ? State.HOLD
              : State.INCREASE;
    }
  }

  private void notePeak(double peak) {
    meanPeak = isNearPeak(peak) ? SMOOTHING * meanPeak + (1 - SMOOTHING) * peak : peak;
    peakVariance =
        SMOOTHING * peakVariance + (1 - SMOOTHING) * (peak - meanPeak) * (peak - meanPeak);
  }

  /** One peak has no variance, so a deviation of 2% is the least assumed. */
  private boolean isNearPeak(double rate) {
    return Math.abs(rate - meanPeak) <= 3 * Math.max(Math.sqrt(peakVariance), 0.02 * meanPeak);
  }

  private void increase() {
    double elapsed = (double) (window.now() - lastUpdate);
    lastUpdate = window.now();
    if (state != State.INCREASE) {
      return;
    }
    double incoming = incomingRate();
    double raised;
    if (isNearPeak(incoming)) {
      double bitsPerFrame = delayBasedRate / 30;
      double packetBits = bitsPerFrame / Math.ceil(bitsPerFrame / (1200 * 8));
      raised =
          delayBasedRate
              + Math.max(1000, 0.5 * Math.min(1, elapsed / (double) responseTime()) * packetBits);
    } else {
      meanPeak = incoming > meanPeak ? Double.NaN : meanPeak;
      raised = delayBasedRate * StrictMath.pow(GROWTH_PER_SECOND, Math.min(1, elapsed / 1e9));
    }
    delayBasedRate = Math.max(minRate, Math.min(raised, 1.5 * incoming));
  }

  private long responseTime() {
    return REACTION_TIME + window.smoothedRttNanos();
  }

  private void countLosses(Feedback ack) {
    deliveredInReport += ack.delivered();
    lostInReport += ack.lost();
    double all = deliveredInReport + lostInReport;
    if (all == 0
        || (lostInReport > 0 && all < LEAST_SEGMENTS_IN_A_REPORT)
        || window.now() - reportBegan < responseTime()) {
      return;
    }
    double loss = lostInReport / all;
    // It starts from the rate in use. From a higher one, a cut would change nothing.
    lossBasedRate = rate() * (loss > 0.1 ? 1 - loss / 2 : loss < 0.02 ? 1.05 : 1);
    deliveredInReport = 0;
    lostInReport = 0;
    reportBegan = window.now();
  }

  /** It reacts to the share of losses instead. */
  @Override
  public void onLoss() {}
}
