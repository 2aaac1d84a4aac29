package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * One connection's {@link Bbr}. It estimates the bottleneck bandwidth (btlBw) and the round-trip
 * propagation time (rtProp), and sets the pacing rate and cwnd from them. Amounts are in segments,
 * rates in segments per second, and times in nanoseconds.
 */
final class BbrController implements CongestionControl.Controller {
  private static final double HIGH_GAIN = 2.885;
  private static final int GAIN_CYCLE_LENGTH = 8;
  private static final int BTL_BW_FILTER_ROUNDS = 10;
  private static final long RT_PROP_FILTER_NANOS = 10_000_000_000L;
  private static final long PROBE_RTT_NANOS = 200_000_000;
  private static final double MIN_PIPE_CWND = 4;
  private static final double QUANTA = 3;

  /**
   * Linux paces 1% below its estimate, so that a queue drains. That came with its allowance for
   * aggregation.
   */
  private static final double PACING_MARGIN = 0.99;

  private static final double MAX_QUANTUM_BYTES = 65_536;
  private static final long UNSET = -1;

  private enum Mode {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  private final Window window;
  private final double initialCwnd;
  private final @Nullable AckAggregation aggregation;
  private final double[] maxRateByRound = new double[BTL_BW_FILTER_ROUNDS];
  private Mode mode = Mode.STARTUP;
  private int round;
  private double btlBw;
  private long rtProp;
  private long rtPropStamp;
  private double pacingRate;
  private double fullBw;
  private int fullBwCount;
  private int cycleIndex;
  private long cycleStamp;
  private long probeRttDoneStamp = UNSET;
  private boolean isProbeRttRoundDone;
  private boolean isIdleRestart;
  private double priorCwnd;
  private long packetConservationUntil = UNSET;

  /** The time of the ACK being handled. */
  private long now;

  BbrController(Window window) {
    this.window = window;
    initialCwnd = window.cwnd();
    aggregation = window.allowsForAckAggregation() ? new AckAggregation() : null;
    long handshakeRtt = window.smoothedRttNanos();
    rtProp = handshakeRtt > 0 ? handshakeRtt : Long.MAX_VALUE;
    rtPropStamp = window.now();
    pacingRate =
        HIGH_GAIN * initialCwnd / (handshakeRtt > 0 ? Nanos.toSeconds(handshakeRtt) : 0.001);
  }

  @Override
  public double pacingRate() {
    return pacingRate;
  }

  @Override
  public void onAck(Feedback ack) {
    now = window.now();
    updateBtlBw(ack);
    if (aggregation != null) {
      aggregation.onAck(ack, now, btlBw, window.cwnd(), false);
    }
    if (mode == Mode.PROBE_BW && isPhaseOver(ack)) {
      enterPhase((cycleIndex + 1) % GAIN_CYCLE_LENGTH);
    }
    checkFullPipe(ack);
    if (mode == Mode.DRAIN && window.inFlight() <= targetInFlight(1)) {
      enterProbeBw();
    }
    updateRtProp(ack);
    double rate = pacingGain() * btlBw * (aggregation != null ? PACING_MARGIN : 1);
    pacingRate = rate > 0 && (isPipeFull() || rate > pacingRate) ? rate : pacingRate;
    updateCwnd(ack);
  }

  /**
   * A windowed max filter. A sample limited by the load or by PROBE_RTT counts only as a new
   * maximum.
   */
  private void updateBtlBw(Feedback ack) {
    boolean isLimited = ack.isAppLimited() || mode == Mode.PROBE_RTT;
    if (ack.deliveryRate() == 0 || (isLimited && ack.deliveryRate() < btlBw)) {
      return;
    }
    if (ack.startsRound()) {
      round = (round + 1) % BTL_BW_FILTER_ROUNDS;
      maxRateByRound[round] = 0;
      btlBw = 0;
      for (double rate : maxRateByRound) {
        btlBw = Math.max(btlBw, rate);
      }
    }
    if (ack.deliveryRate() > maxRateByRound[round]) {
      maxRateByRound[round] = ack.deliveryRate();
      btlBw = Math.max(btlBw, ack.deliveryRate());
    }
  }

  private boolean isPhaseOver(Feedback ack) {
    boolean hasLastedARound = now - cycleStamp > rtProp;
    return switch (cycleIndex) {
      case 0 ->
          hasLastedARound && (ack.lost() > 0 || priorInFlight(ack) >= targetInFlight(pacingGain()));
      case 1 -> hasLastedARound || priorInFlight(ack) <= targetInFlight(1);
      default -> hasLastedARound;
    };
  }

  private double priorInFlight(Feedback ack) {
    return window.inFlight() + ack.delivered() + ack.lost();
  }

  /** The pipe is full once btlBw has grown by less than 25% in three rounds. */
  private void checkFullPipe(Feedback ack) {
    if (isPipeFull() || !ack.startsRound() || ack.isAppLimited()) {
      return;
    }
    if (btlBw >= 1.25 * fullBw) {
      fullBw = btlBw;
      fullBwCount = 0;
    } else if (++fullBwCount == 3 && mode == Mode.STARTUP) {
      mode = Mode.DRAIN;
    }
  }

  private boolean isPipeFull() {
    return fullBwCount >= 3;
  }

  /** The gain cycle starts at a random phase, but never at the one with gain 0.75. */
  private void enterProbeBw() {
    mode = Mode.PROBE_BW;
    enterPhase((2 + window.random().nextInt(GAIN_CYCLE_LENGTH - 1)) % GAIN_CYCLE_LENGTH);
  }

  private void enterPhase(int next) {
    cycleIndex = next;
    cycleStamp = now;
  }

  private void updateRtProp(Feedback ack) {
    boolean isExpired = now - rtPropStamp > RT_PROP_FILTER_NANOS;
    if (ack.rttNanos() >= 0 && (ack.rttNanos() <= rtProp || isExpired)) {
      rtProp = ack.rttNanos();
      rtPropStamp = now;
    }
    if (isExpired && mode != Mode.PROBE_RTT && !isIdleRestart) {
      saveCwnd();
      mode = Mode.PROBE_RTT;
      probeRttDoneStamp = UNSET;
    }
    if (mode == Mode.PROBE_RTT) {
      handleProbeRtt(ack);
    }
    isIdleRestart = false;
  }

  private void handleProbeRtt(Feedback ack) {
    if (probeRttDoneStamp == UNSET) {
      probeRttDoneStamp = window.inFlight() <= MIN_PIPE_CWND ? now + PROBE_RTT_NANOS : UNSET;
      isProbeRttRoundDone = false;
      return;
    }
    isProbeRttRoundDone |= ack.startsRound();
    if (isProbeRttRoundDone && now > probeRttDoneStamp) {
      rtPropStamp = now;
      restoreCwnd();
      mode = Mode.STARTUP;
      if (isPipeFull()) {
        enterProbeBw();
      }
    }
  }

  private void updateCwnd(Feedback ack) {
    double cwnd = window.cwnd() - ack.lost();
    double target = targetInFlight(mode == Mode.STARTUP || mode == Mode.DRAIN ? HIGH_GAIN : 2);
    if (aggregation != null && isPipeFull()) {
      target += aggregation.extraAcked(btlBw);
    }
    if (now < packetConservationUntil) {
      cwnd = Math.max(cwnd, window.inFlight() + ack.delivered());
    } else if (isPipeFull()) {
      cwnd = Math.max(MIN_PIPE_CWND, Math.min(cwnd + ack.delivered(), target));
    } else {
      cwnd = Math.max(MIN_PIPE_CWND, cwnd < target ? cwnd + ack.delivered() : cwnd);
    }
    window.setCwnd(mode == Mode.PROBE_RTT ? Math.min(cwnd, MIN_PIPE_CWND) : cwnd);
  }

  /** Section 4.2.3.2: a multiple of the bandwidth-delay product, and three send quanta. */
  private double targetInFlight(double gain) {
    return rtProp == Long.MAX_VALUE
        ? initialCwnd
        : gain * btlBw * Nanos.toSeconds(rtProp) + QUANTA * sendQuantum();
  }

  /** Section 4.2.2: the segments that a host would send as one burst at this pacing rate. */
  private double sendQuantum() {
    double bitsPerSecond = 8 * pacingRate * window.segmentBytes();
    if (bitsPerSecond < 24e6) {
      return bitsPerSecond < 1.2e6 ? 1 : 2;
    }
    double inOneMillisecond = pacingRate / 1000;
    return Math.max(1, Math.min(inOneMillisecond, MAX_QUANTUM_BYTES / window.segmentBytes()));
  }

  private double pacingGain() {
    return switch (mode) {
      case STARTUP -> HIGH_GAIN;
      case DRAIN -> 1 / HIGH_GAIN;
      case PROBE_BW -> cycleIndex == 0 ? 1.25 : cycleIndex == 1 ? 0.75 : 1;
      case PROBE_RTT -> 1;
    };
  }

  /** Packet conservation: for one round trip, it sends one segment for each that is delivered. */
  @Override
  public void onLoss() {
    saveCwnd();
    window.setCwnd(window.inFlight() + 1);
    packetConservationUntil = window.now() + window.smoothedRttNanos();
  }

  @Override
  public void onTimeout() {
    saveCwnd();
    packetConservationUntil = UNSET;
  }

  /** After an idle period the queue is already empty, so PROBE_RTT is not needed. */
  @Override
  public void onResume() {
    isIdleRestart = true;
    pacingRate = mode == Mode.PROBE_BW && btlBw > 0 ? btlBw : pacingRate;
  }

  @Override
  public void onMark() {}

  @Override
  public void onRecovered() {
    packetConservationUntil = UNSET;
    restoreCwnd();
  }

  private void saveCwnd() {
    boolean isAlreadyReduced = window.isRecovering() || mode == Mode.PROBE_RTT;
    priorCwnd = isAlreadyReduced ? Math.max(priorCwnd, window.cwnd()) : window.cwnd();
  }

  private void restoreCwnd() {
    window.setCwnd(Math.max(window.cwnd(), priorCwnd));
  }
}
