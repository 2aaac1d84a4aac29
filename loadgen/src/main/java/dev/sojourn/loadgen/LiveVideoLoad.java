package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;

/**
 * A camera's encoder, which follows the rate that the flow's congestion control offers. It is the
 * statistical model of RFC 8593, section 5, without the burst after a change of rate.
 */
@Kind(
    name = "live-video",
    summary = "Video frames, at the rate that the congestion control offers.")
public record LiveVideoLoad(
    @Setting(value = "The least rate that it can encode at.", byDefault = "150kbps")
        BitRate minRate,
    @Setting(value = "The greatest, which it takes if nothing controls it.", byDefault = "2.5Mbps")
        BitRate maxRate,
    @Setting(value = "The frames in a second.", byDefault = "30", positive = true, max = 1000)
        double fps,
    @Setting(value = "How long it keeps to a rate.", byDefault = "200ms") Time reaction,
    @Setting(
            value = "The mean relative deviation of a frame's size, and of the time to the next.",
            byDefault = "0.15",
            min = 0,
            max = 0.3)
        double variation,
    @Setting(
            value = "The largest message that a frame is cut into.",
            byDefault = "1200B",
            min = 1,
            max = 1e6)
        Size mtu)
    implements Load, Validated {
  /** What a scenario gets for plain {@code live-video}. */
  public static final LiveVideoLoad DEFAULT =
      new LiveVideoLoad(
          new BitRate(150e3), new BitRate(2.5e6), 30, Time.millis(200), 0.15, Size.bytes(1200));

  /** It lowers its rate to clear what waits within this time, and skips frames if it cannot. */
  private static final double SECONDS_TO_CATCH_UP = 0.5;

  @Override
  public void validate(Findings findings) {
    if (maxRate.bitsPerSecond() < minRate.bitsPerSecond()) {
      findings
          .at("max_rate")
          .error(maxRate + " is below the min_rate of " + minRate + "; raise it");
    }
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    context.repeat(0, new Encoder(context)::encodeFrame);
  }

  private final class Encoder {
    private final LoadContext context;
    private final RandomStream sizes;
    private final RandomStream gaps;
    private double rate;
    private long keptUntil;
    private int messageBytes;

    Encoder(LoadContext context) {
      this.context = context;
      sizes = context.random("sizes");
      gaps = context.random("gaps");
    }

    /** Returns the nanoseconds until the next frame. */
    long encodeFrame() {
      double rateToCatchUp = 8.0 * messageBytes * context.waitingMessages() / SECONDS_TO_CATCH_UP;
      if (context.now() >= keptUntil) {
        keptUntil = context.now() + reaction.nanos();
        double wanted = context.availableBitsPerSecond() - rateToCatchUp;
        rate = Math.max(minRate.bitsPerSecond(), Math.min(maxRate.bitsPerSecond(), wanted));
      }
      long bytes = Math.max(1, Math.round(rate / 8 / fps * factor(sizes)));
      if (rateToCatchUp <= rate) {
        sendFrame(bytes);
      }
      return Nanos.seconds(factor(gaps) / fps);
    }

    private void sendFrame(long bytes) {
      long left = bytes;
      for (long parts = (long) Math.ceil((double) bytes / Math.floor(mtu.bytes()));
          parts > 0;
          parts--) {
        messageBytes = (int) (left / parts);
        context.send(messageBytes);
        left -= messageBytes;
      }
    }

    /** Section 5.3: Laplace's distribution around 1. Both tails are cut, which keeps the mean. */
    private double factor(RandomStream random) {
      return variation == 0
          ? 1
          : 1 + Math.min(1, variation * random.nextExponential()) * (random.nextBoolean() ? 1 : -1);
    }
  }
}
