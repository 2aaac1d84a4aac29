package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source32.MersenneTwister;

/** The Mersenne Twister. Each number takes two words, as in its authors' code and in Python. */
@Kind(name = "mt19937", summary = "The Mersenne Twister.")
public record Mt19937(
    @Setting(
            value =
                "Words of 32 bits to start from; one gives the numbers of Python's random.seed.",
            orOne = true)
        List<Whole> seed)
    implements RandomAlgorithm, Validated {
  private static final int KEY_WORDS = 8;

  /** Copies its lists, so that it cannot change. */
  public Mt19937 {
    seed = List.copyOf(seed);
  }

  @Override
  public void validate(Findings findings) {
    UnitInterval.checkSeeds(
        seed, seed.size(), BigInteger.ONE.shiftLeft(Integer.SIZE), findings.at("seed"));
  }

  @Override
  public Sequence start(LongSupplier bits) {
    return from(LongStream.generate(bits).limit(KEY_WORDS).toArray());
  }

  @Override
  public Optional<Sequence> startFromOwnSeed() {
    return seed.isEmpty() ? Optional.empty() : Optional.of(from(UnitInterval.of(seed)));
  }

  private static Sequence from(long[] key) {
    MersenneTwister twister =
        new MersenneTwister(Arrays.stream(key).mapToInt(word -> (int) word).toArray());
    return () ->
        (double) ((long) (twister.nextInt() >>> 5) << 26 | twister.nextInt() >>> 6) * 0x1p-53;
  }

  @Override
  public Optional<Period> period() {
    return Optional.of(new Period(BigInteger.ONE.shiftLeft(19937).subtract(BigInteger.ONE), true));
  }
}
