package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Kind;

/**
 * BBR version 1, after draft-cardwell-iccrg-bbr-congestion-control-00. It takes no notice of marks.
 */
@Kind(
    name = "bbr",
    summary =
        "Paces at the measured bottleneck rate, and keeps about two round trips in flight (BBR"
            + " v1).")
public record Bbr() implements CongestionControl {
  @Override
  public boolean needsSack() {
    return true;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public Controller open(Window window) {
    return new BbrController(window);
  }
}
