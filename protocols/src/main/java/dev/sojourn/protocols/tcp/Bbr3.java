package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Kind;

/** BBR version 3, after draft-ietf-ccwg-bbr. As in the draft, it takes no notice of marks. */
@Kind(name = "bbr3", summary = "Like bbr, but probes seldom, and backs off above 2% loss (BBR v3).")
public record Bbr3() implements CongestionControl {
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
    return new Bbr3Controller(window);
  }
}
