package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Kind;

/** RFC 5681: a segment more each round trip, and half after a loss. */
@Kind(name = "reno", summary = "A segment more each round trip, and half after a loss (RFC 5681).")
public record Reno() implements CongestionControl {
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
      @Override
      public void onAck(Feedback ack) {
        if (window.mayGrowOn(ack) && !window.slowStart(ack)) {
          window.avoidCongestion(ack);
        }
      }

      @Override
      public void onLoss() {
        window.reduceTo(window.flightSize() / 2);
      }
    };
  }
}
