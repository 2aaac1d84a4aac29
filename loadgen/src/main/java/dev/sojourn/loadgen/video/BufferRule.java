package dev.sojourn.loadgen.video;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * BBA-0 (Huang and others, 2014). The buffer maps to a rate along a straight line, and the rung
 * changes only when that passes a neighbouring one.
 */
@Kind(name = "buffer", summary = "Chooses by how full the buffer is (BBA-0).")
public record BufferRule(
    @Setting(
            "Up to this much buffered it takes the lowest rate; a quarter of the buffer if not"
                + " given.")
        @Nullable Time reservoir,
    @Setting(
            value = "This much more brings the highest; half of the buffer if not given.",
            positive = true)
        @Nullable Time cushion)
    implements BitrateRule {
  /** What a scenario gets for plain {@code buffer}. */
  public static final BufferRule DEFAULT = new BufferRule(null, null);

  @Override
  public IntSupplier open(Player player) {
    double low =
        reservoir != null ? Nanos.toSeconds(reservoir.nanos()) : player.bufferLimitSeconds() / 4;
    double width =
        cushion != null ? Nanos.toSeconds(cushion.nanos()) : player.bufferLimitSeconds() / 2;
    int top = player.rungs() - 1;
    return () -> {
      double share = (player.bufferSeconds() - low) / width;
      if (share <= 0 || share >= 1) {
        return share <= 0 ? 0 : top;
      }
      int below =
          player.highestWithin(
              player.bitrate(0) + share * (player.bitrate(top) - player.bitrate(0)));
      return below >= player.lastRung() ? below : below + 1;
    };
  }
}
