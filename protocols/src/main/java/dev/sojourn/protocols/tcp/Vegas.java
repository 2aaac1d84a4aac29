package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;

/**
 * Keeps a few segments queued, which it estimates from how far the RTT is above the lowest seen. It
 * reacts to loss as Reno does.
 */
@Kind(
    name = "vegas",
    summary = "Keeps between alpha and beta segments queued, judging by the round trip.")
public record Vegas(
    @Setting(
            value = "The window grows while fewer segments than this are queued.",
            byDefault = "2",
            positive = true)
        double alpha,
    @Setting(
            value = "The window shrinks while more than this are.",
            byDefault = "4",
            positive = true)
        double beta,
    @Setting(value = "Slow start ends when more than this are.", byDefault = "1", positive = true)
        double gamma)
    implements CongestionControl, Validated {
  /** What a scenario gets for plain {@code vegas}. */
  public static final Vegas DEFAULT = new Vegas(2, 4, 1);

  /** Among this many ACKs in one round trip, at least one was not a delayed ACK. */
  private static final int ENOUGH_SAMPLES = 3;

  @Override
  public void validate(Findings findings) {
    if (beta < alpha) {
      findings.at("beta").error(beta + " is below the alpha of " + alpha + "; raise it");
    }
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
    return new Controller() {
      private long baseRtt = Long.MAX_VALUE;
      private long minRttInRound = Long.MAX_VALUE;
      private int samplesInRound;
      private boolean hasUndelayedSample;
      private double deliveredInRound;

      @Override
      public void onAck(Feedback ack) {
        deliveredInRound += ack.delivered();
        if (ack.rttNanos() >= 0) {
          baseRtt = Math.min(baseRtt, ack.rttNanos());
          minRttInRound = Math.min(minRttInRound, Math.max(1, ack.rttNanos()));
          // A receiver only delays the ACK of a lone segment (RFC 5681, 4.2).
          hasUndelayedSample |= ++samplesInRound == ENOUGH_SAMPLES || ack.delivered() > 1;
        }
        if (ack.startsRound() && samplesInRound > 0) {
          if (!window.isRecovering()) {
            adjust(hasUndelayedSample ? queued(ack) : 0, window.mayGrowOn(ack));
          }
          minRttInRound = Long.MAX_VALUE;
          samplesInRound = 0;
          hasUndelayedSample = false;
          deliveredInRound = 0;
        }
        if (window.mayGrowOn(ack)) {
          window.slowStart(ack);
        }
      }

      /** Estimates the segments queued, counting only the part of cwnd that is in use. */
      private double queued(Feedback ack) {
        double inUse =
            window.mayGrowOn(ack) ? window.cwnd() : Math.min(window.cwnd(), deliveredInRound);
        return inUse * (1 - (double) baseRtt / (double) minRttInRound);
      }

      private void adjust(double queued, boolean mayGrow) {
        double cwnd = window.cwnd();
        if (cwnd < window.ssthresh()) {
          if (queued > gamma) {
            window.reduceTo(Math.floor(Math.min(cwnd, cwnd - queued + 1)));
          }
        } else if (queued > beta) {
          window.reduceTo(cwnd - 1);
        } else if (queued < alpha && mayGrow) {
          window.setCwnd(cwnd + 1);
        }
      }

      @Override
      public void onLoss() {
        window.reduceTo(window.flightSize() / 2);
      }
    };
  }
}
