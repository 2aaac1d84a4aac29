package dev.sojourn.formats.graph;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/** What a file says of one direction of a link; null where it is silent. */
public record LinkFacts(
    @Nullable BitRate bandwidth, @Nullable Time delay, @Nullable Double weight) {
  /** Light in fibre covers a kilometre in this time. */
  public static final double NANOS_PER_KM = 5000;
}
