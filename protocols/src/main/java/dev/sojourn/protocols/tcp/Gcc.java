package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;

/**
 * Google Congestion Control for live media, after draft-ietf-rmcat-gcc-02, with both of its parts
 * at the sender. It paces at a target rate, which it records as {@code target_bps}.
 */
@Kind(
    name = "gcc",
    summary = "Sets a rate for live media, and lowers it when the delay rises (WebRTC's).")
public record Gcc(
    @Setting(value = "The first target rate.", byDefault = "300kbps") BitRate startRate,
    @Setting(value = "The least.", byDefault = "50kbps") BitRate minRate)
    implements CongestionControl, Validated {
  /** What a scenario gets for plain {@code gcc}. */
  public static final Gcc DEFAULT = new Gcc(new BitRate(300e3), new BitRate(50e3));

  @Override
  public void validate(Findings findings) {
    if (startRate.bitsPerSecond() < minRate.bitsPerSecond()) {
      findings
          .at("start_rate")
          .error(startRate + " is below the min_rate of " + minRate + "; raise it");
    }
  }

  @Override
  public boolean needsArrivalTimes() {
    return true;
  }

  @Override
  public boolean needsSack() {
    return true;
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
    return new GccController(this, window);
  }
}
