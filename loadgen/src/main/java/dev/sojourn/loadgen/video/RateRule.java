package dev.sojourn.loadgen.video;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.function.IntSupplier;

/** Takes the highest rate that recent downloads would have carried. */
@Kind(name = "rate", summary = "Chooses by the throughput of recent chunks.")
public record RateRule(
    @Setting(
            value = "How many chunks its harmonic mean is over.",
            byDefault = "5",
            min = 1,
            max = 32)
        int window,
    @Setting(value = "The share of that mean which it may use.", byDefault = "0.9", positive = true)
        double safety)
    implements BitrateRule {
  /** What a scenario gets for plain {@code rate}. */
  public static final RateRule DEFAULT = new RateRule(5, 0.9);

  @Override
  public IntSupplier open(Player player) {
    return () -> player.highestWithin(safety * player.meanThroughput(window));
  }
}
