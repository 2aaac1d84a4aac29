package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Kind;

/** Jacobson's congestion control of 1988. It is {@link Reno} without fast recovery. */
@Kind(name = "tahoe", summary = "Like reno, but begins slow start again after every loss.")
public record Tahoe() implements CongestionControl {
  @Override
  public boolean usesFastRecovery() {
    return false;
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
    return new Reno().open(window);
  }
}
