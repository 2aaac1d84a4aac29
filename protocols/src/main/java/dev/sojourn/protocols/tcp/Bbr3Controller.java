package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * One connection's {@link Bbr3}: the draft's state machine, which sets the pacing rate and cwnd
 * from a {@link Bbr3Model}. Names follow the draft's. Amounts are in segments, and times in
 * nanoseconds.
 */
final class Bbr3Controller implements CongestionControl.Controller {
  private static final double PACING_MARGIN = 0.99;
  private static final int STARTUP_FULL_LOSS_COUNT = 6;
  private static final int MOST_DRAIN_ROUNDS = 3;
  private static final int MOST_ROUNDS_BETWEEN_PROBES = 63;
  private static final long PROBE_RTT_DURATION = 200_000_000;
  private static final double MAX_QUANTUM_BYTES = 65_536;
  private static final long UNSET = -1;

  private enum State {
    STARTUP(2.77, 2),
    DRAIN(0.5, 2),
    PROBE_DOWN(0.9, 2),
    PROBE_CRUISE(1, 2),
    PROBE_REFILL(1, 2),
    PROBE_UP(1.25, 2.25),
    PROBE_RTT(1, 0.5);

    final double pacingGain;
    final double cwndGain;

    State(double pacingGain, double cwndGain) {
      this.pacingGain = pacingGain;
      this.cwndGain = cwndGain;
    }

    boolean isProbeBw() {
      return this != STARTUP && this != DRAIN && this != PROBE_RTT;
    }

    boolean isAccelerating() {
      return this == STARTUP || this == PROBE_REFILL || this == PROBE_UP;
    }
  }

  private final Window window;
  private final double initialCwnd;
  private final Bbr3Model model;
  private final BandwidthPlateau plateau = new BandwidthPlateau();
  private final AckAggregation aggregation = new AckAggregation();
  private State state = State.STARTUP;
  private @Nullable State undoState;
  private boolean isFullBwReached;
  private double pacingRate;
  private double priorCwnd;
  private double delivered;
  private long now;

  // A round ends with the ACK of a segment that was sent after it began.
  private long roundStart;
  private boolean startsRound;
  private int roundsInState;
  private int acksWithLossInRound;

  private long nextProbeAt;
  private int roundsSinceProbe;

  /** Whether ACKs are of segments that a probe sent, and whether the last of those are coming. */
  private boolean isProbeSample;

  private boolean isProbeStopping;
  private boolean wasProbeTooHigh;
  private boolean wasProbePrecautionary;
  private int probeUpRounds;
  private double probeUpAcked;
  private double ackedPerIncrease;

  private long probeRttDoneAt = UNSET;
  private boolean isProbeRttRoundDone;
  private boolean isIdleRestart;

  /** Segments that were sent up to this time, during PROBE_RTT, count as limited by the load. */
  private long limitedUntil = UNSET;

  Bbr3Controller(Window window) {
    this.window = window;
    initialCwnd = window.cwnd();
    long srtt = window.smoothedRttNanos();
    model = new Bbr3Model(srtt, window.now());
    pacingRate =
        State.STARTUP.pacingGain * initialCwnd / (srtt > 0 ? Nanos.toSeconds(srtt) : 0.001);
  }

  @Override
  public double pacingRate() {
    return pacingRate;
  }

  @Override
  public void onAck(Feedback ack) {
    acksWithLossInRound += ack.lost() > 0 ? 1 : 0;
    if (ack.delivered() == 0) {
      return;
    }
    now = window.now();
    delivered += ack.delivered();
    boolean isAppLimited = ack.isAppLimited() || ack.sentAt() <= limitedUntil;
    updateRound(ack);
    boolean endsLossRound = model.sample(ack, isAppLimited, now);
    if (endsLossRound) {
      model.endLossRound(state.isAccelerating(), window.cwnd());
      checkStartupHighLoss(ack);
    }
    aggregation.onAck(ack, now, model.bw(), window.cwnd(), !isFullBwReached);
    if (startsRound && !isAppLimited && ack.deliveryRate() > 0) {
      plateau.onRound(ack.deliveryRate());
      isFullBwReached |= plateau.isReached();
    }
    checkStartupAndDrainDone();
    if (isFullBwReached && !adaptLongTermModel(ack, isAppLimited)) {
      updateProbeBwPhase(ack);
    }
    checkProbeRtt(model.updateMinRtt(ack.rttNanos(), now));
    if (endsLossRound) {
      model.beginLossRound(ack);
    }
    setPacingRate(state.pacingGain);
    setCwnd(ack.delivered());
  }

  private void updateRound(Feedback ack) {
    startsRound = ack.sentAt() >= roundStart;
    if (startsRound) {
      roundStart = now;
      roundsInState++;
      roundsSinceProbe++;
    }
  }

  private void enter(State next) {
    state = next;
    roundsInState = 0;
    window.log(next.name());
  }

  /** The draft counts lost ranges, each of which one ACK reveals. */
  private void checkStartupHighLoss(Feedback ack) {
    if (!isFullBwReached
        && acksWithLossInRound >= STARTUP_FULL_LOSS_COUNT
        && Bbr3Model.isInflightTooHigh(ack.lostSinceSent(), ack.inFlightWhenSent())) {
      undoState = State.STARTUP;
      isFullBwReached = true;
      model.inflightLongterm = Math.max(bdp(1), model.inflightLatest);
    }
    acksWithLossInRound = 0;
  }

  private void checkStartupAndDrainDone() {
    if (state == State.STARTUP && isFullBwReached) {
      enter(State.DRAIN);
    }
    if (state == State.DRAIN
        && (window.inFlight() <= quantized(bdp(1)) || roundsInState > MOST_DRAIN_ROUNDS)) {
      startDown();
    }
  }

  private void startDown() {
    model.resetCongestionSignals();
    roundsSinceProbe = window.random().nextInt(2);
    nextProbeAt = now + Nanos.seconds(2 + window.random().nextDouble());
    isProbeStopping = true;
    roundStart = now;
    enter(State.PROBE_DOWN);
  }

  private void startRefill() {
    model.resetShortTerm();
    probeUpRounds = 0;
    probeUpAcked = 0;
    wasProbePrecautionary = false;
    isProbeStopping = false;
    roundStart = now;
    enter(State.PROBE_REFILL);
  }

  /** Returns true if it has changed the state. */
  private boolean adaptLongTermModel(Feedback ack, boolean isAppLimited) {
    if (isProbeStopping && startsRound) {
      isProbeStopping = false;
      isProbeSample = false;
      if (state.isProbeBw() && !isAppLimited) {
        model.advanceMaxBwFilter();
      }
      if (state.isProbeBw() && wasProbePrecautionary && !wasProbeTooHigh) {
        startRefill();
        return true;
      }
    }
    if (!Bbr3Model.isInflightTooHigh(ack.lostSinceSent(), ack.inFlightWhenSent())) {
      model.inflightLongterm = Math.max(model.inflightLongterm, ack.inFlightWhenSent());
      if (state == State.PROBE_UP && isHeldByLongTermBound()) {
        raiseLongTermBound(ack.delivered());
      }
    }
    return false;
  }

  private boolean isHeldByLongTermBound() {
    return window.isCwndLimited() && window.cwnd() >= model.inflightLongterm;
  }

  /** It adds 1, 2, 4 ... segments in successive rounds. */
  private void raiseLongTermBound(double acked) {
    probeUpAcked += acked;
    model.inflightLongterm += Math.floor(probeUpAcked / ackedPerIncrease);
    probeUpAcked %= ackedPerIncrease;
    if (startsRound) {
      raiseSlope();
    }
  }

  private void raiseSlope() {
    ackedPerIncrease = Math.max(1, window.cwnd() / (1 << probeUpRounds));
    probeUpRounds = Math.min(probeUpRounds + 1, 30);
  }

  private void updateProbeBwPhase(Feedback ack) {
    if ((state == State.PROBE_DOWN || state == State.PROBE_CRUISE) && isTimeToProbe()) {
      startRefill();
    } else if (state == State.PROBE_DOWN && isTimeToCruise()) {
      enter(State.PROBE_CRUISE);
    } else if (state == State.PROBE_REFILL && startsRound) {
      isProbeSample = true;
      plateau.restartFrom(ack.deliveryRate());
      raiseSlope();
      enter(State.PROBE_UP);
    } else if (state == State.PROBE_UP && isTimeToGoDown(ack)) {
      wasProbeTooHigh = false;
      startDown();
    }
  }

  /** It probes no later than Reno would, with the same window. */
  private boolean isTimeToProbe() {
    return now > nextProbeAt
        || roundsSinceProbe >= Math.min(targetInflight(), MOST_ROUNDS_BETWEEN_PROBES);
  }

  private boolean isTimeToCruise() {
    return window.inFlight()
        <= Math.min(model.inflightWithHeadroom(), quantized(model.bdp(model.maxBw())));
  }

  private boolean isTimeToGoDown(Feedback ack) {
    // What was in flight before this ACK, since cwnd keeps what is left below the bound.
    if (wasProbeTooHigh
        && window.inFlight() + ack.delivered() >= Math.floor(model.inflightLongterm)) {
      wasProbePrecautionary = true;
      return true;
    }
    if (isHeldByLongTermBound()) {
      plateau.restartFrom(ack.deliveryRate());
    }
    return plateau.isReached();
  }

  @Override
  public void onSegmentLost(LostSegment segment) {
    now = window.now();
    if (model.noteLoss(now) && !window.isRecovering()) {
      model.saveBounds();
      undoState = null;
    }
    if (!isProbeSample
        || !Bbr3Model.isInflightTooHigh(segment.lostSinceSent(), segment.inFlightWhenSent())) {
      return;
    }
    wasProbeTooHigh = true;
    isProbeSample = false;
    if (!segment.isAppLimited()) {
      model.inflightLongterm = Math.max(inflightAtLoss(segment), targetInflight() * Bbr3Model.BETA);
    }
    if (state == State.PROBE_UP) {
      undoState = state;
      startDown();
    }
  }

  /** Returns what was in flight when the losses crossed the threshold. */
  private static double inflightAtLoss(LostSegment segment) {
    double before = segment.inFlightWhenSent() - segment.size();
    double lostBefore = segment.lostSinceSent() - segment.size();
    return before
        + Math.max(0, Bbr3Model.LOSS_THRESH * before - lostBefore) / (1 - Bbr3Model.LOSS_THRESH);
  }

  private void checkProbeRtt(boolean isDue) {
    if (isDue && state != State.PROBE_RTT && !isIdleRestart) {
      saveCwnd();
      enter(State.PROBE_RTT);
      probeRttDoneAt = UNSET;
      isProbeStopping = true;
      roundStart = now;
    }
    isIdleRestart = false;
    if (state != State.PROBE_RTT) {
      return;
    }
    limitedUntil = now;
    if (probeRttDoneAt != UNSET) {
      isProbeRttRoundDone |= startsRound;
      if (isProbeRttRoundDone) {
        checkProbeRttDone();
      }
    } else if (window.inFlight() <= probeRttCwnd()) {
      probeRttDoneAt = now + PROBE_RTT_DURATION;
      isProbeRttRoundDone = false;
      roundStart = now;
    }
  }

  private void checkProbeRttDone() {
    if (probeRttDoneAt != UNSET && now > probeRttDoneAt) {
      model.onRttProbed(now);
      model.resetShortTerm();
      restoreCwnd();
      if (isFullBwReached) {
        startDown();
      }
      enter(isFullBwReached ? State.PROBE_CRUISE : State.STARTUP);
    }
  }

  private void setPacingRate(double gain) {
    double rate = gain * model.bw() * PACING_MARGIN;
    pacingRate = rate > 0 && (isFullBwReached || rate > pacingRate) ? rate : pacingRate;
  }

  private void setCwnd(double acked) {
    double maxInflight = quantized(bdp(state.cwndGain) + aggregation.extraAcked(model.bw()));
    double cwnd = window.cwnd();
    if (isFullBwReached) {
      cwnd = Math.min(cwnd + acked, maxInflight);
    } else if (cwnd < maxInflight || delivered < initialCwnd) {
      cwnd += acked;
    }
    double cap =
        switch (state) {
          case PROBE_RTT -> Math.min(probeRttCwnd(), model.inflightWithHeadroom());
          case PROBE_CRUISE -> model.inflightWithHeadroom();
          case STARTUP, DRAIN -> Double.POSITIVE_INFINITY;
          default -> model.inflightLongterm;
        };
    window.setCwnd(
        Math.max(Bbr3Model.MIN_PIPE_CWND, Math.min(cwnd, Math.min(cap, model.inflightShortterm))));
  }

  private double bdp(double gain) {
    return model.hasRtt() ? gain * model.bdp(model.bw()) : initialCwnd;
  }

  private double targetInflight() {
    return Math.min(bdp(1), window.cwnd());
  }

  private double probeRttCwnd() {
    return Math.max(Bbr3Model.MIN_PIPE_CWND, bdp(State.PROBE_RTT.cwndGain));
  }

  /** Keeps three send quanta in flight at least, as offloading needs. */
  private double quantized(double inflight) {
    double quantum =
        Math.max(2, Math.min(pacingRate / 1000, MAX_QUANTUM_BYTES / window.segmentBytes()));
    return Math.max(inflight, 3 * quantum) + (state == State.PROBE_UP ? 2 : 0);
  }

  @Override
  public void onResume() {
    now = window.now();
    isIdleRestart = true;
    aggregation.restart(now);
    if (state.isProbeBw()) {
      setPacingRate(1);
    } else if (state == State.PROBE_RTT) {
      checkProbeRttDone();
    }
  }

  /** The model reacts to each lost segment instead. */
  @Override
  public void onLoss() {
    saveCwnd();
  }

  @Override
  public void onMark() {}

  @Override
  public void onRecovered() {
    restoreCwnd();
    setCwnd(0);
  }

  @Override
  public void onUndo() {
    now = window.now();
    restoreCwnd();
    model.restoreBounds();
    plateau.restartFrom(0);
    isFullBwReached &= undoState != State.STARTUP;
    if (state != State.PROBE_RTT && undoState != null && state != undoState) {
      if (undoState == State.STARTUP) {
        enter(State.STARTUP);
      } else {
        startRefill();
      }
    }
    undoState = null;
  }

  private void saveCwnd() {
    boolean isAlreadyReduced = window.isRecovering() || state == State.PROBE_RTT;
    priorCwnd = isAlreadyReduced ? Math.max(priorCwnd, window.cwnd()) : window.cwnd();
  }

  private void restoreCwnd() {
    window.setCwnd(Math.max(window.cwnd(), priorCwnd));
  }
}
