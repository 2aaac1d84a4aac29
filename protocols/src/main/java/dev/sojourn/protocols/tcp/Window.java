package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * What a congestion controller sets and may know. Amounts are in full segments, and need not be
 * whole.
 */
public final class Window {
  private static final double MAX_GROWTH_PER_ACK = 2;

  private final DataSender sender;
  private final int mss;
  private double cwnd;
  private long cwndBytes;
  private boolean isAfterTimeout;
  private double ssthresh = Double.POSITIVE_INFINITY;

  /** The last argument of {@link #reduceTo}, which may be below 2. */
  private double requestedSsthresh = Double.POSITIVE_INFINITY;

  /** Null once the first slow start is over, or if nothing but a loss ends that. */
  private @Nullable SlowStartExit slowStartExit;

  private final TcpConfig config;
  private int reductions;

  Window(DataSender sender, TcpConfig config, double initial, int mss, boolean isPaced) {
    this.config = config;
    ssthresh = config.initialSsthresh;
    slowStartExit =
        switch (config.slowStart) {
          case STANDARD -> null;
          case HYSTART -> new HyStart(this);
          case HYSTART_PLUS_PLUS -> new HyStartPlusPlus(isPaced);
        };
    this.sender = sender;
    this.mss = mss;
    set(initial);
  }

  private void set(double segments) {
    cwnd = segments;
    cwndBytes = config.wholeSegments ? ((long) segments) * mss : (long) (segments * mss);
  }

  long cwndBytes() {
    return cwndBytes;
  }

  /** Returns the payload of a full segment, which is the unit of all amounts here. */
  public int segmentBytes() {
    return mss;
  }

  /** Returns the congestion window. */
  public double cwnd() {
    return cwnd;
  }

  /** Sets the congestion window, which is never below 1. */
  public void setCwnd(double segments) {
    if (!Double.isFinite(segments)) {
      throw new IllegalStateException("the congestion control set cwnd to " + segments);
    }
    set(segments > 1 ? segments : 1);
  }

  /** Returns where slow start ends, which is infinite until the first reduction. */
  public double ssthresh() {
    return ssthresh;
  }

  /** Sets both ssthresh and cwnd, to no less than 2. */
  public void reduceTo(double segments) {
    requestedSsthresh = segments;
    ssthresh = Math.max(2, config.wholeSegments ? Math.floor(segments) : segments);
    slowStartExit = null;
    reductions++;
    setCwnd(ssthresh);
    isAfterTimeout = false;
  }

  /** Returns how often {@link #reduceTo} has been called. */
  int reductions() {
    return reductions;
  }

  /** Undoes a reduction. */
  void restore(double priorCwnd, double priorSsthresh) {
    set(Math.max(cwnd, priorCwnd));
    ssthresh = Math.max(ssthresh, priorSsthresh);
    isAfterTimeout = false;
  }

  /** Returns whether only whole segments of cwnd count, as in Linux. */
  public boolean countsWholeSegments() {
    return config.wholeSegments;
  }

  /**
   * Returns whether a control that sets cwnd from a rate should allow for ACKs that come in
   * bunches.
   */
  public boolean allowsForAckAggregation() {
    return config.ackAggregation;
  }

  /** Redoes the last reduction without the minimum of 2, since marks may take cwnd to 1. */
  void reduceBelowTwo() {
    setCwnd(Math.min(cwnd, requestedSsthresh));
  }

  /** Sets cwnd to one segment, after a timeout. */
  void setLossWindow() {
    set(1);
    isAfterTimeout = true;
  }

  /**
   * Returns whether an ACK may grow cwnd: it acknowledges new data, echoes no mark and comes
   * outside fast recovery, and cwnd was full.
   */
  public boolean mayGrowOn(Feedback ack) {
    return (ack.acknowledged() > 0 || (ack.delivered() > 0 && sender.growsOnSack()))
        && !ack.isMarked()
        && !isRecovering()
        && sender.wasCwndLimited();
  }

  /** Grows by slow start (RFC 5681, with RFC 3465's limit), and returns false if that is over. */
  public boolean slowStart(Feedback ack) {
    if (cwnd >= ssthresh) {
      isAfterTimeout = false;
      return false;
    }
    double segments = config.wholeSegments ? ack.delivered() : ack.acknowledged();
    if (slowStartExit != null) {
      segments = slowStartExit.growth(ack, segments);
    } else if (!config.wholeSegments) {
      segments = Math.min(segments, isAfterTimeout ? 1 : MAX_GROWTH_PER_ACK);
    }
    if (segments < 0) {
      ssthresh = cwnd;
      slowStartExit = null;
      return false;
    }
    set(Math.min(ssthresh, cwnd + segments));
    return true;
  }

  /** Grows by one segment for each window that is acknowledged (RFC 5681, 3.1). */
  public void avoidCongestion(Feedback ack) {
    // The small excess keeps rounding from costing an ACK.
    set(
        cwnd
            + (config.wholeSegments
                ? ack.delivered() / Math.floor(cwnd) + 1e-12
                : Math.min(1, ack.acknowledged() / cwnd)));
  }

  /**
   * Returns what ssthresh should be a fraction of on a loss: min(cwnd, unacknowledged data), or if
   * it {@link #countsWholeSegments} those of cwnd.
   */
  public double flightSize() {
    return config.wholeSegments
        ? Math.floor(cwnd)
        : Math.min(cwnd, (double) sender.flightSize() / mss);
  }

  /** Returns what is thought to be in the network. */
  public double inFlight() {
    return (double) sender.pipe() / mss;
  }

  /** Returns whether fast recovery is under way. */
  public boolean isRecovering() {
    return sender.isInFastRecovery();
  }

  /** Returns the smoothed round trip in nanoseconds, or 0 before the first is measured. */
  public long smoothedRttNanos() {
    return sender.srtt();
  }

  /** Returns the time in nanoseconds. */
  public long now() {
    return sender.connection.now();
  }

  /** Returns the sender's random stream. */
  public RandomStream random() {
    return sender.connection.random();
  }
}
