package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Breakdown;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.random.Period;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fails and is repaired again and again. It starts in working order, as if just repaired. */
@Kind(name = "failures", summary = "A link or node that fails and is repaired, again and again.")
public record Failures(
    @Setting(value = "How long it works.", positive = true) Distribution<Time> timeToFailure,
    @Setting(value = "How long it stays down.", positive = true) Distribution<Time> timeToRepair,
    @Setting(
            value = "Whether a link's two directions fail together, as a cable does.",
            byDefault = "false")
        boolean together)
    implements Breakdown {
  @Override
  public Optional<Period> after(@Nullable Period previous, RandomStream random) {
    long from = later(previous == null ? 0 : previous.until(), timeToFailure.draw(random));
    return Optional.of(new Period(from, later(from, timeToRepair.draw(random.branch("repair")))));
  }

  private static long later(long time, double seconds) {
    return time + Math.min(Long.MAX_VALUE - time, Math.max(1, Math.round(seconds * 1e9)));
  }

  @Override
  public boolean isShared() {
    return together;
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    double down =
        timeToRepair.expectation() / (timeToRepair.expectation() + timeToFailure.expectation());
    return Optional.of(
        "keeps it down " + Decimals.format(100 * down, 4) + "% of the time in the long run");
  }
}
