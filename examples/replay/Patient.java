package replay;

import dev.sojourn.loadgen.video.BitrateRule;
import dev.sojourn.loadgen.video.Player;
import java.util.function.IntSupplier;

/** Goes down at once, but up by only one rung, and only with 10 s in hand. */
public record Patient() implements BitrateRule {
  @Override
  public IntSupplier open(Player player) {
    return () -> {
      int affordable = player.highestWithin(player.meanThroughput(3));
      int highest = player.lastRung() + (player.bufferSeconds() >= 10 ? 1 : 0);
      return Math.max(0, Math.min(affordable, highest));
    };
  }
}
