package dev.sojourn.experiment.plan;

import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.layout.Layout;
import dev.sojourn.netmodel.link.BandwidthTrace;
import dev.sojourn.netmodel.link.DelayTrace;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds links by how they play the recordings of their rates and delays. */
public final class LinkRecordings {
  /** How one recording is played. */
  public record Playing(boolean loops, boolean isShiftedAtRandom) {}

  private LinkRecordings() {}

  /** Returns the name of the first direction with a recording that passes a test. */
  public static Optional<String> first(Layout layout, Predicate<Playing> test) {
    for (Direction link : layout.directions()) {
      if ((link.bandwidth() instanceof BandwidthTrace rates
              && test.test(new Playing(rates.loop(), rates.randomShift())))
          || (link.delay() instanceof DelayTrace delays
              && test.test(new Playing(delays.loop(), delays.randomShift())))) {
        return Optional.of(link.name());
      }
    }
    return Optional.empty();
  }
}
