package dev.sojourn.stats.random;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The linear congruential generator. */
@Kind(
    name = "lcg",
    summary = "For teaching: the linear congruential generator, x = (ax + c) mod m.")
public record Lcg(
    @Setting(value = "The multiplier.", byDefault = "1664525") Whole a,
    @Setting(value = "The increment.", byDefault = "1013904223") Whole c,
    @Setting(value = "The modulus, up to 2^64.", byDefault = "2^32") Whole m,
    @Setting("The first x.") @Nullable Whole seed)
    implements Congruential {
  @Override
  public Whole increment() {
    return c;
  }
}
