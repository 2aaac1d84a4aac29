package dev.sojourn.stats.random;

import dev.sojourn.settings.Kind;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The generator that runs use unless they say. */
@Kind(name = "xoshiro", summary = "xoshiro256++, which is fast and strong.")
public record Xoshiro() implements RandomAlgorithm {
  @Override
  public Sequence start(LongSupplier bits) {
    return new XoShiRo256PlusPlus(LongStream.generate(bits).limit(4).toArray())::nextDouble;
  }

  @Override
  public Optional<Period> period() {
    return Optional.of(new Period(BigInteger.ONE.shiftLeft(256).subtract(BigInteger.ONE), true));
  }
}
