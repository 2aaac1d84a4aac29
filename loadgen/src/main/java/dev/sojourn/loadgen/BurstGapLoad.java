package dev.sojourn.loadgen;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Checked;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.OptionalDouble;

/**
 * Bursts and silent gaps in turn, starting with a burst. The time to the next message stands still
 * during a gap, so the mean rate is exactly rate × burst / (burst + gap), however short the bursts.
 */
@Kind(
    name = "burst-gap",
    summary = "Bursts of messages and silent gaps in turn, starting with a burst.")
public record BurstGapLoad(
    @Setting(value = "How long a burst lasts.", positive = true) Distribution<Time> burst,
    @Setting("How long a gap lasts.") Distribution<Time> gap,
    @Setting("How many bits, or messages, a second within a burst.") Rate rate,
    @Setting("How big a message is.") Distribution<Size> size,
    @Setting(value = "How messages are spaced within a burst.", byDefault = "even") Spacing spacing)
    implements Load, Checked {
  /** How messages are spaced within a burst. */
  public enum Spacing {
    EVEN,
    POISSON
  }

  /** Returns the two-state Markov source: exponential bursts and gaps, and even spacing. */
  public static BurstGapLoad markov(Time meanBurst, Time meanGap, Rate rate, Size size) {
    return new BurstGapLoad(
        Distribution.exponential(meanBurst),
        Distribution.exponential(meanGap),
        rate,
        Distribution.constant(size),
        Spacing.EVEN);
  }

  @Override
  public void check(Findings findings) {
    MessageSizes.check(size, findings.at("size"));
  }

  @Override
  public OptionalDouble meanBytes() {
    return OptionalDouble.of(size.expectation());
  }

  @Override
  public void start(LoadContext context) {
    Gaps withinBursts =
        spacing == Spacing.EVEN
            ? Gaps.even(rate)
            : Gaps.exponential(rate, size, context.random("gaps"));
    new Interrupted(withinBursts, context).drive(context, size);
  }

  private final class Interrupted implements Gaps {
    private final Gaps withinBursts;
    private final RandomStream bursts;
    private final RandomStream silences;
    private long burstLeft;

    Interrupted(Gaps withinBursts, LoadContext context) {
      this.withinBursts = withinBursts;
      this.bursts = context.random("bursts");
      this.silences = context.random("silences");
      this.burstLeft = Nanos.seconds(burst.draw(bursts));
    }

    @Override
    public long first() {
      return withSilences(withinBursts.first());
    }

    @Override
    public long after(int bytes) {
      return withSilences(withinBursts.after(bytes));
    }

    private long withSilences(long burstTime) {
      long total = burstTime;
      burstLeft -= burstTime;
      while (burstLeft <= 0) {
        total += Nanos.seconds(gap.draw(silences));
        if (total < 0) {
          throw new ArithmeticException("its next message overflows the clock's 292 years");
        }
        burstLeft += Nanos.seconds(burst.draw(bursts));
      }
      return total;
    }
  }
}
