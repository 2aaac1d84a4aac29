package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Exponential;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bursts and gaps in turn, starting with a burst. With silent gaps the mean rate is exactly rate ×
 * burst / (burst + gap), however short the bursts.
 */
@Kind(
    name = "burst-gap",
    summary = "Bursts of messages and silent or slower gaps in turn, starting with a burst.")
public record BurstGapLoad(
    @Setting(value = "How long a burst lasts.", positive = true) Distribution<Time> burst,
    @Setting("How long a gap lasts.") Distribution<Time> gap,
    @Setting("How many bits, or messages, a second within a burst.") Rate rate,
    @Setting("The rate within a gap; silent if not given.") @Nullable Rate gapRate,
    @Setting("How big a message is.") Distribution<Size> size,
    @Setting(value = "How messages are spaced.", byDefault = "even") Spacing spacing)
    implements Load, Validated {

  @Override
  public void validate(Findings findings) {
    MessageSizes.check(size, findings.at("size"));
  }

  @Override
  public OptionalDouble meanBytes() {
    return OptionalDouble.of(size.expectation());
  }

  @Override
  public Optional<Load> scaled(double factor) {
    return Optional.of(
        new BurstGapLoad(
            burst,
            gap,
            Rates.times(rate, factor),
            gapRate == null ? null : Rates.times(gapRate, factor),
            size,
            spacing));
  }

  @Override
  public Memory memory() {
    return gapRate == null && burst instanceof Exponential<Time>
        ? Memory.SINCE_LAST_MESSAGE
        : Memory.LASTING;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    RandomStream bursts = context.random("bursts");
    RandomStream silences = context.random("silences");
    double gapSpeed =
        gapRate == null
            ? 0
            : Rates.messagesPerSecond(gapRate, size) / Rates.messagesPerSecond(rate, size);
    Supplier<ModulatedGaps.Phase> inTurn =
        new Supplier<>() {
          private boolean isBurst;

          @Override
          public ModulatedGaps.Phase get() {
            isBurst = !isBurst;
            double seconds = isBurst ? burst.draw(bursts) : gap.draw(silences);
            return new ModulatedGaps.Phase(Math.floor(seconds * 1e9 + 0.5), isBurst ? 1 : gapSpeed);
          }
        };
    new ModulatedGaps(spacing.gaps(rate, size, context), inTurn, context).drive(context, size);
  }
}
