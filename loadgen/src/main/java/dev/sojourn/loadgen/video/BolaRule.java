package dev.sojourn.loadgen.video;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.Comparator;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * BOLA-BASIC (Spiteri, Urgaonkar and Sitaraman, 2016). A rate's utility is the logarithm of its
 * ratio to the lowest, and it takes the rung that is worth most for each bit at the buffer's level.
 */
@Kind(name = "bola", summary = "Weighs each rate's utility against the buffer (BOLA).")
public record BolaRule(
    @Setting(
            value = "The weight of avoiding stalls, which the paper calls gamma p.",
            byDefault = "5",
            positive = true)
        double gamma)
    implements BitrateRule {
  /** What a scenario gets for plain {@code bola}. */
  public static final BolaRule DEFAULT = new BolaRule(5);

  @Override
  public IntSupplier open(Player player) {
    IntToDoubleFunction worth = rung -> Math.log(player.bitrate(rung) / player.bitrate(0)) + gamma;
    double scale =
        (player.bufferLimitSeconds() - player.chunkSeconds())
            / worth.applyAsDouble(player.rungs() - 1);
    return () ->
        IntStream.range(0, player.rungs())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    rung ->
                        (scale * worth.applyAsDouble(rung) - player.bufferSeconds())
                            / player.bitrate(rung)))
            .orElseThrow();
  }
}
