package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;

/**
 * The congestion control of L4S, after draft-briscoe-iccrg-prague-congestion-control-00. It needs a
 * queue that marks early, such as DualPI2. It does not detect a classic queue that marks.
 */
@Kind(
    name = "prague",
    summary = "Keeps an L4S queue nearly empty, by slight cuts for frequent marks.")
public record Prague(
    @Setting(
            value = "The weight of the last round trip in the share of marks.",
            byDefault = "0.0625",
            positive = true,
            max = 1)
        double gain,
    @Setting(
            value =
                "A long flow with a shorter round trip gets the rate that it would with this one.",
            byDefault = "25ms")
        Time referenceRtt)
    implements CongestionControl {
  /** What a scenario gets for plain {@code prague}. */
  public static final Prague DEFAULT = new Prague(0.0625, Time.millis(25));

  private static final int ROUNDS_AT_OWN_RTT = 500;
  private static final double MAX_BURST_SECONDS = 250e-6;

  @Override
  public boolean isL4s() {
    return true;
  }

  @Override
  public boolean needsDeliveryRate() {
    return false;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public Controller open(Window window) {
    return new PragueController(window);
  }

  private final class PragueController implements Controller {
    private final Window window;

    /** The moving average of the share of marks. */
    private double alpha = 1;

    private double delivered;
    private double marked;
    private long rounds;
    private long nextAlphaAt;
    private long lastCutAt = -1;

    PragueController(Window window) {
      this.window = window;
    }

    /** Section 2.4.4: RTT_ref, or 0 while it keeps to its own round trip. */
    private long longerRtt() {
      return rounds > ROUNDS_AT_OWN_RTT && window.smoothedRttNanos() < referenceRtt.nanos()
          ? referenceRtt.nanos()
          : 0;
    }

    @Override
    public void onAck(Feedback ack) {
      delivered += ack.delivered();
      marked += ack.marked();
      rounds += ack.startsRound() ? 1 : 0;
      // Section 2.3.2.
      if (delivered > 0 && (longerRtt() > 0 ? window.now() >= nextAlphaAt : ack.startsRound())) {
        alpha += gain * (Math.min(1, marked / delivered) - alpha);
        delivered = 0;
        marked = 0;
        nextAlphaAt = window.now() + longerRtt();
      }
      if (window.isCwndLimited() && !window.isRecovering()) {
        grow(ack);
      }
      if (ack.isMarked()
          && !window.isRecovering()
          && ack.sentAt() > lastCutAt
          && window.now() >= lastCutAt + longerRtt()) {
        cut();
      }
    }

    /** Section 2.4.3: whatever arrived unmarked counts, even just after a cut. */
    private void grow(Feedback ack) {
      if (window.cwnd() >= window.ssthresh() || (!ack.isMarked() && !window.slowStart(ack))) {
        double share =
            longerRtt() > 0 ? (double) window.smoothedRttNanos() / (double) longerRtt() : 1;
        window.setCwnd(
            window.cwnd()
                + Math.max(0, ack.delivered() - ack.marked()) * share * share / window.cwnd());
      }
    }

    /** Section 2.4.2. The fraction of a segment is kept, since the cuts are so slight. */
    private void cut() {
      lastCutAt = window.now();
      double cwnd = Math.max(2, window.cwnd() * (1 - alpha / 2));
      window.reduceTo(cwnd);
      window.setCwnd(cwnd);
    }

    /**
     * It cuts on ACKs instead, since the pause between its cuts may be longer than a round trip.
     */
    @Override
    public void onMark() {}

    /** Section 2.4.1. */
    @Override
    public void onLoss() {
      window.reduceTo(window.flightSize() / 2);
    }

    /** Section 2.5.1. */
    @Override
    public double pacingRate() {
      long srtt = window.smoothedRttNanos();
      return srtt == 0
          ? 0
          : (window.cwnd() < window.ssthresh() / 2 ? 2 : 1)
              * Math.max(window.cwnd(), window.inFlight())
              / Nanos.toSeconds(srtt);
    }

    /** Section 2.5.2. */
    @Override
    public int maxBurstSegments() {
      return (int) Math.max(1, pacingRate() * MAX_BURST_SECONDS);
    }
  }
}
