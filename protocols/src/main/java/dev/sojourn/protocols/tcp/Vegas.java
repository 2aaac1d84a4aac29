package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;

/**
 * Keeps a few segments queued, judging by how far the round trip is above the least seen. It meets
 * loss as Reno does.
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
  public Controller open(Window window) {
    return new Controller() {
      private long leastEver = Long.MAX_VALUE;
      private long leastInRound = Long.MAX_VALUE;

      @Override
      public void onAck(Feedback ack) {
        if (ack.rttNanos() >= 0) {
          leastEver = Math.min(leastEver, ack.rttNanos());
          leastInRound = Math.min(leastInRound, Math.max(1, ack.rttNanos()));
        }
        if (ack.startsRound() && leastInRound < Long.MAX_VALUE) {
          if (!window.isRecovering()) {
            adjust(
                window.cwnd() * (1 - (double) leastEver / (double) leastInRound),
                window.mayGrowOn(ack));
          }
          leastInRound = Long.MAX_VALUE;
        }
        if (window.mayGrowOn(ack)) {
          window.slowStart(ack);
        }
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
