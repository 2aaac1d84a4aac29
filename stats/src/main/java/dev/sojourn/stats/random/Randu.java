package dev.sojourn.stats.random;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jspecify.annotations.Nullable;

/** IBM's generator of the 1960s, whose triples lie on 15 planes. */
@Kind(name = "randu", summary = "For teaching: the notorious x = 65539x mod 2^31.")
public record Randu(@Setting("The first x.") @Nullable Whole seed) implements Congruential {
  @Override
  public Whole a() {
    return Whole.of(65539);
  }

  @Override
  public Whole m() {
    return Whole.of(1L << 31);
  }
}
