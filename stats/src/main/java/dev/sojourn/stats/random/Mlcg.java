package dev.sojourn.stats.random;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The multiplicative congruential generator. Its defaults are the "minimal standard". */
@Kind(
    name = "mlcg",
    summary = "For teaching: the multiplicative congruential generator, x = ax mod m.")
public record Mlcg(
    @Setting(value = "The multiplier.", byDefault = "16807") Whole a,
    @Setting(value = "The modulus, up to 2^64.", byDefault = "2^31-1") Whole m,
    @Setting("The first x.") @Nullable Whole seed)
    implements Congruential {}
