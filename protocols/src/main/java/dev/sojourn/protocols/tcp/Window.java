package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.protocols.kit.MachineContext;
import dev.sojourn.protocols.kit.Meter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a congestion controller sets and may know. Amounts are in full segments, and need not be
 * whole.
 */
public final class Window {
  /**
   * How a transport counts its window.
   *
   * @param limitsGrowth whether one ACK adds at most two segments in slow start (RFC 3465)
   */
  record Rules(
      int mss,
      double initialSsthresh,
      Mechanisms.SlowStart slowStart,
      boolean isPaced,
      boolean limitsGrowth,
      boolean wholeSegments,
      boolean ackAggregation) {}

  private static final double MAX_GROWTH_PER_ACK = 2;

  private final SenderState sender;
  private final MachineContext context;
  private final Rules rules;
  private final boolean wholeSegments;
  private final int mss;
  private double cwnd;
  private long cwndBytes;
  private boolean isAfterTimeout;
  private double ssthresh = Double.POSITIVE_INFINITY;

  /** The last argument of {@link #reduceTo}, which may be below 2. */
  private double requestedSsthresh = Double.POSITIVE_INFINITY;

  /** Null once the first slow start is over, or if nothing but a loss ends that. */
  private @Nullable SlowStartExit slowStartExit;

  private int reductions;

  /** The control's own metrics. Null until it has one. */
  private @Nullable Map<String, Meter> meters;

  Window(SenderState sender, MachineContext context, Rules rules, double initial) {
    this.rules = rules;
    this.context = context;
    wholeSegments = rules.wholeSegments();
    ssthresh = rules.initialSsthresh();
    slowStartExit = newSlowStartExit();
    this.sender = sender;
    mss = rules.mss();
    set(initial);
  }

  private @Nullable SlowStartExit newSlowStartExit() {
    return switch (rules.slowStart()) {
      case STANDARD -> null;
      case HYSTART -> new HyStart(this, rules.isPaced());
      case HYSTART_PLUS_PLUS -> new HyStartPlusPlus(rules.isPaced());
    };
  }

  private void set(double segments) {
    cwnd = segments;
    cwndBytes = wholeSegments ? ((long) segments) * mss : (long) (segments * mss);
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
    ssthresh = Math.max(2, wholeSegments ? Math.floor(segments) : segments);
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
    if (slowStartExit == null && ssthresh == rules.initialSsthresh()) {
      slowStartExit = newSlowStartExit();
    }
    isAfterTimeout = false;
  }

  /** Returns whether only whole segments of cwnd count, as in Linux. */
  public boolean countsWholeSegments() {
    return wholeSegments;
  }

  /**
   * Returns whether a control that sets cwnd from a rate should allow for ACKs that come in
   * bunches.
   */
  public boolean allowsForAckAggregation() {
    return rules.ackAggregation();
  }

  /** Redoes the last reduction without the minimum of 2, since marks may take cwnd to 1. */
  void reduceBelowTwo() {
    setCwnd(Math.min(cwnd, requestedSsthresh));
  }

  /** Sets cwnd to its least, after a timeout. */
  void setLossWindow(int segments) {
    set(segments);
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
    double segments = wholeSegments ? ack.delivered() : ack.acknowledged();
    if (slowStartExit != null) {
      segments = slowStartExit.growth(ack, segments);
    } else if (rules.limitsGrowth()) {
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
            + (wholeSegments
                ? ack.delivered() / Math.floor(cwnd) + 1e-12
                : Math.min(1, ack.acknowledged() / cwnd)));
  }

  /**
   * Returns what ssthresh should be a fraction of on a loss: min(cwnd, unacknowledged data). Under
   * QUIC it is cwnd, and if it {@link #countsWholeSegments} those of cwnd.
   */
  public double flightSize() {
    return wholeSegments ? Math.floor(cwnd) : Math.min(cwnd, (double) sender.flightSize() / mss);
  }

  /** Returns what is thought to be in the network. */
  public double inFlight() {
    return (double) sender.pipe() / mss;
  }

  /** Returns whether cwnd was full while the data of the latest ACK was in flight. */
  public boolean isCwndLimited() {
    return sender.wasCwndLimited();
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
    return context.now();
  }

  /** Returns the sender's random stream. */
  public RandomStream random() {
    return context.random();
  }

  /** Returns a metric of the flow that sums what it is given. */
  public Meter counter(String name) {
    return meter(name, Host.Measure.COUNTER);
  }

  /** Returns a metric of the flow that averages what it is given. */
  public Meter mean(String name) {
    return meter(name, Host.Measure.MEAN);
  }

  /** Returns a metric of the flow that averages over time, holding each value until the next. */
  public Meter level(String name) {
    return meter(name, Host.Measure.LEVEL);
  }

  private Meter meter(String name, Host.Measure measure) {
    if (List.of("cwnd_bytes", "ssthresh_bytes", "rtt_s", "timeouts").contains(name)) {
      throw new IllegalArgumentException(
          "the transport already has a metric '"
              + name
              + "'; give the congestion control's another name");
    }
    meters = meters != null ? meters : new LinkedHashMap<>();
    return meters.computeIfAbsent(measure + name, unused -> context.meter(name, measure));
  }

  /** Leaves the control's levels without a value, once the connection has closed. */
  void clearLevels() {
    if (meters != null) {
      meters.forEach(
          (key, meter) -> {
            if (key.startsWith(Host.Measure.LEVEL.name())) {
              meter.clear();
            }
          });
    }
  }

  /** Adds a remark to the event log's line for the input being handled. */
  public void log(String remark) {
    context.log(remark);
  }

  /** Returns whether there is an event log, for remarks that are costly to make. */
  public boolean isLogging() {
    return context.isLogging();
  }

  /** Returns the bits of payload a second that a control's rate, or else the window, allows. */
  double bitsPerSecond(double pacingRate) {
    double windowRate = sender.srtt() > 0 ? cwnd / Nanos.toSeconds(sender.srtt()) : 0;
    return 8.0 * mss * (pacingRate > 0 ? Math.min(pacingRate, windowRate) : windowRate);
  }
}
