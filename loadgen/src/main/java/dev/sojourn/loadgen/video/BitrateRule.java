package dev.sojourn.loadgen.video;

import dev.sojourn.settings.Family;
import java.util.function.IntSupplier;

/** The settings of a way to choose the rate of a video's next chunk. */
@Family(name = "bitrate rule")
public interface BitrateRule {
  /** Returns what is asked for a rung before each request of one player. It may keep state. */
  IntSupplier open(Player player);
}
