package dev.sojourn.loadgen.video;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.function.IntSupplier;

/**
 * Model predictive control (Yin and others, 2015). It finds the plan for the next few chunks with
 * the best {@link Player#qoe} at the predicted throughput, and takes that plan's first rung.
 */
@Kind(name = "mpc", summary = "Plans the next chunks for the best quality of experience (MPC).")
public record MpcRule(
    @Setting(value = "How many chunks it plans.", byDefault = "5", min = 1, max = 8) int horizon,
    @Setting(
            value = "Whether it lowers its prediction by the largest of its last five errors.",
            byDefault = "true")
        boolean robust,
    @Setting(
            value = "How much of the buffer it plans not to use; the paper has none.",
            byDefault = "1s")
        Time reserve)
    implements BitrateRule {
  /** What a scenario gets for plain {@code mpc}. */
  public static final MpcRule DEFAULT = new MpcRule(5, true, Time.seconds(1));

  private static final int HISTORY = 5;

  @Override
  public IntSupplier open(Player player) {
    return new Planner(player);
  }

  private final class Planner implements IntSupplier {
    private final Player player;
    private final Deque<Double> errors = new ArrayDeque<>();
    private final double reserveSeconds = Nanos.toSeconds(reserve.nanos());
    private double predicted;
    private double bytesPerSecond;
    private int length;
    private double bestQoe;
    private int bestFirst;

    Planner(Player player) {
      this.player = player;
    }

    @Override
    public int getAsInt() {
      if (player.throughputs().isEmpty()) {
        return 0;
      }
      errors.add(predicted > 0 ? Math.abs(predicted / player.throughputs().get(0) - 1) : 0);
      if (errors.size() > HISTORY) {
        errors.remove();
      }
      predicted = player.meanThroughput(HISTORY);
      bytesPerSecond = predicted / 8 / (robust ? 1 + Collections.max(errors) : 1);
      length = (int) Math.min(horizon, player.chunksLeft());
      bestQoe = Double.NEGATIVE_INFINITY;
      search(0, -1, player.lastRung(), Math.max(0, player.bufferSeconds() - reserveSeconds), 0);
      return bestFirst;
    }

    /** Gives up on a plan that could not win even if the rest were at the highest rate. */
    private void search(int ahead, int first, int last, double buffer, double qoe) {
      if (qoe + (length - ahead) * player.qoe(player.rungs() - 1, -1, 0) <= bestQoe) {
        return;
      }
      if (ahead == length) {
        bestQoe = qoe;
        bestFirst = first;
        return;
      }
      for (int rung = player.rungs() - 1; rung >= 0; rung--) {
        double left = buffer - (double) player.chunkBytes(ahead, rung) / bytesPerSecond;
        double next =
            Math.min(
                Math.max(0, left) + player.chunkSeconds(),
                player.bufferLimitSeconds() - player.chunkSeconds() - reserveSeconds);
        search(
            ahead + 1,
            ahead == 0 ? rung : first,
            rung,
            next,
            qoe + player.qoe(rung, last, Math.max(0, -left)));
      }
    }
  }
}
