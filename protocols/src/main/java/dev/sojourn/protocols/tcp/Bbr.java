package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import java.util.Arrays;

/**
 * BBR version 1, after draft-cardwell-iccrg-bbr-congestion-control-00. It takes no notice of marks.
 */
@Kind(
    name = "bbr",
    summary =
        "Paces at the measured bottleneck rate, and keeps about two round trips in flight (BBR"
            + " v1).")
public record Bbr() implements CongestionControl {
  private static final double HIGH_GAIN = 2.885;
  private static final int PHASES = 8;
  private static final int ROUNDS_REMEMBERED = 10;
  private static final long RTT_REMEMBERED_NANOS = 10_000_000_000L;
  private static final long PROBE_RTT_NANOS = 200_000_000;
  private static final double LEAST_WINDOW = 4;
  private static final double QUANTA = 3;
  private static final double LARGEST_QUANTUM_BYTES = 65_536;
  private static final long UNSET = -1;

  private enum Mode {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  @Override
  public boolean needsSack() {
    return true;
  }

  @Override
  public Controller open(Window window) {
    return new Running(window);
  }

  private static final class Running implements Controller {
    private final Window window;
    private final double initialWindow;
    private final double[] bestRateByRound = new double[ROUNDS_REMEMBERED];
    private Mode mode = Mode.STARTUP;
    private int round;
    private double bandwidth;
    private long leastRtt;
    private long leastRttAt;
    private double pacingRate;
    private double plateau;
    private int roundsOnPlateau;
    private int phase;
    private long phaseStart;
    private long probeRttEnds = UNSET;
    private boolean hasProbedForARound;
    private boolean isResuming;
    private double savedWindow;
    private long conservingUntil = UNSET;

    Running(Window window) {
      this.window = window;
      initialWindow = window.cwnd();
      long handshake = window.smoothedRttNanos();
      leastRtt = handshake > 0 ? handshake : Long.MAX_VALUE;
      leastRttAt = window.now();
      pacingRate = HIGH_GAIN * initialWindow / (handshake > 0 ? Nanos.toSeconds(handshake) : 0.001);
    }

    @Override
    public double pacingRate() {
      return pacingRate;
    }

    @Override
    public void onAck(Feedback ack) {
      updateBandwidth(ack);
      if (mode == Mode.PROBE_BW && isPhaseOver(ack)) {
        enterPhase((phase + 1) % PHASES);
      }
      watchForFullPipe(ack);
      if (mode == Mode.DRAIN && window.inFlight() <= target(1)) {
        probeBandwidth();
      }
      updateLeastRtt(ack);
      double rate = pacingGain() * bandwidth;
      pacingRate = rate > 0 && (isPipeFull() || rate > pacingRate) ? rate : pacingRate;
      updateWindow(ack);
    }

    /**
     * A rate held down by the load, or by probing the round trip, only counts if it is a record.
     */
    private void updateBandwidth(Feedback ack) {
      boolean isHeldDown = ack.isAppLimited() || mode == Mode.PROBE_RTT;
      if (ack.deliveryRate() == 0 || (isHeldDown && ack.deliveryRate() < bandwidth)) {
        return;
      }
      if (ack.startsRound()) {
        round = (round + 1) % ROUNDS_REMEMBERED;
        bestRateByRound[round] = 0;
        bandwidth = Arrays.stream(bestRateByRound).max().orElseThrow();
      }
      bestRateByRound[round] = Math.max(bestRateByRound[round], ack.deliveryRate());
      bandwidth = Math.max(bandwidth, ack.deliveryRate());
    }

    private boolean isPhaseOver(Feedback ack) {
      boolean hasLastedARound = window.now() - phaseStart > leastRtt;
      double before = window.inFlight() + ack.delivered() + ack.lost();
      return switch (phase) {
        case 0 -> hasLastedARound && (ack.lost() > 0 || before >= target(pacingGain()));
        case 1 -> hasLastedARound || before <= target(1);
        default -> hasLastedARound;
      };
    }

    private void watchForFullPipe(Feedback ack) {
      if (isPipeFull() || !ack.startsRound() || ack.isAppLimited()) {
        return;
      }
      if (bandwidth >= 1.25 * plateau) {
        plateau = bandwidth;
        roundsOnPlateau = 0;
      } else if (++roundsOnPlateau == 3 && mode == Mode.STARTUP) {
        mode = Mode.DRAIN;
      }
    }

    private boolean isPipeFull() {
      return roundsOnPlateau >= 3;
    }

    /** It may start in any phase but the one that drains. */
    private void probeBandwidth() {
      mode = Mode.PROBE_BW;
      enterPhase((2 + window.random().nextInt(PHASES - 1)) % PHASES);
    }

    private void enterPhase(int next) {
      phase = next;
      phaseStart = window.now();
    }

    private void updateLeastRtt(Feedback ack) {
      boolean isStale = window.now() - leastRttAt > RTT_REMEMBERED_NANOS;
      if (ack.rttNanos() >= 0 && (ack.rttNanos() <= leastRtt || isStale)) {
        leastRtt = ack.rttNanos();
        leastRttAt = window.now();
      }
      if (isStale && mode != Mode.PROBE_RTT && !isResuming) {
        saveWindow();
        mode = Mode.PROBE_RTT;
        probeRttEnds = UNSET;
      }
      if (mode == Mode.PROBE_RTT) {
        probeRtt(ack);
      }
      isResuming = false;
    }

    private void probeRtt(Feedback ack) {
      if (probeRttEnds == UNSET) {
        probeRttEnds = window.inFlight() <= LEAST_WINDOW ? window.now() + PROBE_RTT_NANOS : UNSET;
        hasProbedForARound = false;
        return;
      }
      hasProbedForARound |= ack.startsRound();
      if (hasProbedForARound && window.now() > probeRttEnds) {
        leastRttAt = window.now();
        restoreWindow();
        mode = Mode.STARTUP;
        if (isPipeFull()) {
          probeBandwidth();
        }
      }
    }

    private void updateWindow(Feedback ack) {
      double cwnd = window.cwnd() - ack.lost();
      double target = target(mode == Mode.STARTUP || mode == Mode.DRAIN ? HIGH_GAIN : 2);
      if (window.now() < conservingUntil) {
        cwnd = Math.max(cwnd, window.inFlight() + ack.delivered());
      } else if (isPipeFull()) {
        cwnd = Math.max(LEAST_WINDOW, Math.min(cwnd + ack.delivered(), target));
      } else {
        cwnd = Math.max(LEAST_WINDOW, cwnd < target ? cwnd + ack.delivered() : cwnd);
      }
      window.setCwnd(mode == Mode.PROBE_RTT ? Math.min(cwnd, LEAST_WINDOW) : cwnd);
    }

    /** Section 4.2.3.2: a multiple of the bandwidth-delay product, and three send quanta. */
    private double target(double gain) {
      return leastRtt == Long.MAX_VALUE
          ? initialWindow
          : gain * bandwidth * Nanos.toSeconds(leastRtt) + QUANTA * sendQuantum();
    }

    /** Section 4.2.2: the segments that a host would send as one burst at this pacing rate. */
    private double sendQuantum() {
      double bitsPerSecond = 8 * pacingRate * window.segmentBytes();
      if (bitsPerSecond < 24e6) {
        return bitsPerSecond < 1.2e6 ? 1 : 2;
      }
      double inOneMillisecond = pacingRate / 1000;
      return Math.max(1, Math.min(inOneMillisecond, LARGEST_QUANTUM_BYTES / window.segmentBytes()));
    }

    private double pacingGain() {
      return switch (mode) {
        case STARTUP -> HIGH_GAIN;
        case DRAIN -> 1 / HIGH_GAIN;
        case PROBE_BW -> phase == 0 ? 1.25 : phase == 1 ? 0.75 : 1;
        case PROBE_RTT -> 1;
      };
    }

    /** For one round trip it sends a segment only for each that arrives. */
    @Override
    public void onLoss() {
      saveWindow();
      window.setCwnd(window.inFlight() + 1);
      conservingUntil = window.now() + window.smoothedRttNanos();
    }

    @Override
    public void onTimeout() {
      saveWindow();
      conservingUntil = UNSET;
    }

    /** After a pause the queue is empty already, so there is no need to probe the round trip. */
    @Override
    public void onResume() {
      isResuming = true;
      pacingRate = mode == Mode.PROBE_BW && bandwidth > 0 ? bandwidth : pacingRate;
    }

    @Override
    public void onMark() {}

    @Override
    public void onRecovered() {
      conservingUntil = UNSET;
      restoreWindow();
    }

    private void saveWindow() {
      boolean isAlreadyCut = window.isRecovering() || mode == Mode.PROBE_RTT;
      savedWindow = isAlreadyCut ? Math.max(savedWindow, window.cwnd()) : window.cwnd();
    }

    private void restoreWindow() {
      window.setCwnd(Math.max(window.cwnd(), savedWindow));
    }
  }
}
