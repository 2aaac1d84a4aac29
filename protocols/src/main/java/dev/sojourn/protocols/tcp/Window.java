package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.RandomStream;

/**
 * What a congestion controller sets and may know. Amounts are in full segments, and need not be
 * whole.
 */
public final class Window {
  private static final double MOST_GROWTH_PER_ACK = 2;

  private final Transfer transfer;
  private final int mss;
  private double cwnd;
  private long wholeBytes;
  private boolean followsTimeout;
  private double ssthresh = Double.POSITIVE_INFINITY;

  /** What {@link #reduceTo} was last given, which may be below its floor. */
  private double requested = Double.POSITIVE_INFINITY;

  Window(Transfer transfer, double initial, int mss) {
    this.transfer = transfer;
    this.mss = mss;
    set(initial);
  }

  private void set(double segments) {
    cwnd = segments;
    wholeBytes = (long) (segments * mss);
  }

  long wholeBytes() {
    return wholeBytes;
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
    requested = segments;
    ssthresh = Math.max(2, segments);
    setCwnd(ssthresh);
    followsTimeout = false;
  }

  /** Lifts the floor of 2 from a reduction that has just been made, since a mark may go to 1. */
  void reduceBelowFloor() {
    setCwnd(Math.min(cwnd, requested));
  }

  void collapse() {
    set(1);
    followsTimeout = true;
  }

  /**
   * Returns whether an ACK may open the window: it is new, unmarked, outside fast recovery, and the
   * window was full.
   */
  public boolean mayGrowOn(Feedback ack) {
    return ack.acknowledged() > 0
        && !ack.isMarked()
        && !isRecovering()
        && transfer.wasWindowLimited();
  }

  /** Grows by slow start (RFC 5681, with RFC 3465's limit), and returns false if that is over. */
  public boolean slowStart(Feedback ack) {
    if (cwnd >= ssthresh) {
      followsTimeout = false;
      return false;
    }
    set(
        Math.min(
            ssthresh,
            cwnd + Math.min(ack.acknowledged(), followsTimeout ? 1 : MOST_GROWTH_PER_ACK)));
    return true;
  }

  /** Returns what is unacknowledged, but no more than cwnd: the amount that a loss should cut. */
  public double flightSize() {
    return Math.min(cwnd, transfer.segmentsToCut());
  }

  /** Returns what is thought to be in the network. */
  public double inFlight() {
    return transfer.pipeSegments();
  }

  /** Returns whether fast recovery is under way. */
  public boolean isRecovering() {
    return transfer.isInFastRecovery();
  }

  /** Returns the smoothed round trip in nanoseconds, or 0 before the first is measured. */
  public long smoothedRttNanos() {
    return transfer.smoothedRtt();
  }

  /** Returns the time in nanoseconds. */
  public long now() {
    return transfer.wire.now();
  }

  /** Returns the sender's random stream. */
  public RandomStream random() {
    return transfer.wire.random();
  }
}
