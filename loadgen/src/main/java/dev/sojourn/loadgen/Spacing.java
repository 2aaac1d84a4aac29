package dev.sojourn.loadgen;

import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.Distribution;

/** How messages are spaced while their rate holds. */
public enum Spacing {
  EVEN,
  POISSON;

  Gaps gaps(Rate rate, Distribution<Size> size, LoadContext context) {
    return this == EVEN ? Gaps.even(rate) : Gaps.exponential(rate, size, context.random("gaps"));
  }
}
