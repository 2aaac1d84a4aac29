package dev.sojourn.protocols.tcp;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;

/**
 * RFC 8257: cuts the window in proportion to the share of marked bytes. It needs queues that mark.
 */
@Kind(
    name = "dctcp",
    summary = "Cuts the window in proportion to the share of marked bytes (RFC 8257).")
public record Dctcp(
    @Setting(
            value = "The weight of the last round trip in that share.",
            byDefault = "0.0625",
            positive = true,
            max = 1)
        double gain)
    implements CongestionControl {
  /** What a scenario gets for plain {@code dctcp}. */
  public static final Dctcp DEFAULT = new Dctcp(0.0625);

  @Override
  public boolean needsEveryMark() {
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
    Controller reno = new Reno().open(window);
    return new Controller() {
      private double alpha = 1;
      private double acknowledged;
      private double marked;

      @Override
      public void onAck(Feedback ack) {
        acknowledged += ack.acknowledged();
        marked += ack.marked();
        if (ack.startsRound() && acknowledged > 0) {
          alpha += gain * (marked / acknowledged - alpha);
          acknowledged = 0;
          marked = 0;
        }
        reno.onAck(ack);
      }

      @Override
      public void onMark() {
        window.reduceTo(window.cwnd() * (1 - alpha / 2));
      }

      @Override
      public void onLoss() {
        reno.onLoss();
      }
    };
  }
}
