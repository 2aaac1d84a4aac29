package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Marsaglia's complementary multiply-with-carry: with t = a·x(n−lag) + carry, the new word is b − 1
 * − (t mod b), and the new carry is t / b. The defaults are his CMWC4096.
 */
@Kind(name = "cmwc", summary = "Complementary multiply-with-carry; by default CMWC4096.")
public record Cmwc(
    @Setting(value = "The multiplier.", byDefault = "18782", min = 2) int a,
    @Setting(value = "The base, up to 2^32.", byDefault = "2^32-1") Whole b,
    @Setting(value = "How many words it keeps.", byDefault = "4096", min = 1, max = 100_000)
        int lag,
    @Setting("The first words, the oldest first, and then the carry.") List<Whole> seed)
    implements RandomAlgorithm, Validated {
  private static final int MOST_BITS_CHECKED = 128;

  /** Copies its lists, so that it cannot change. */
  public Cmwc {
    seed = List.copyOf(seed);
  }

  /** It is a multiplicative congruential generator with this modulus, in disguise. */
  private BigInteger modulus() {
    return b.value().pow(lag).multiply(BigInteger.valueOf(a)).add(BigInteger.ONE);
  }

  @Override
  public void validate(Findings findings) {
    if (b.value().compareTo(BigInteger.valueOf(a)) <= 0
        || b.value().compareTo(BigInteger.ONE.shiftLeft(32)) > 0) {
      findings.at("b").error("must be above a and at most 2^32, but got " + b);
      return;
    }
    if (!seed.isEmpty()) {
      checkSeed(findings.at("seed"));
    }
    if (modulus().bitLength() <= MOST_BITS_CHECKED && !MultiplicativeOrders.isPrime(modulus())) {
      findings.warning(
          "short-period", "the generator's period may be short, since a·b^lag + 1 is not prime");
    }
  }

  private void checkSeed(Findings findings) {
    UnitInterval.checkSeeds(seed, lag + 1, b.value(), findings);
    if (findings.isSound() && seed.get(lag).value().longValue() >= a) {
      findings.error("the carry, which comes last, must be below a");
    }
    if (findings.isSound()) {
      Sequence sequence = from(UnitInterval.of(seed));
      List<Long> before = sequence.state();
      sequence.next();
      if (before.equals(sequence.state())) {
        findings.error("these stick at one value for ever; choose others");
      }
    }
  }

  @Override
  public Sequence start(LongSupplier bits) {
    return from(
        IntStream.rangeClosed(0, lag)
            .mapToLong(
                i -> Long.remainderUnsigned(bits.getAsLong(), i < lag ? b.value().longValue() : a))
            .toArray());
  }

  @Override
  public Optional<Sequence> startFromOwnSeed() {
    return seed.isEmpty() ? Optional.empty() : Optional.of(from(UnitInterval.of(seed)));
  }

  private Sequence from(long[] wordsAndCarry) {
    long[] ring = Arrays.copyOf(wordsAndCarry, lag);
    long base = b.value().longValue();
    return new Sequence() {
      private long carry = wordsAndCarry[lag];
      private int oldest;
      private long last;

      @Override
      public double next() {
        long sum = a * ring[oldest] + carry;
        carry = base == 1L << Integer.SIZE ? sum >>> Integer.SIZE : sum / base;
        last = base - 1 - (sum - carry * base);
        ring[oldest] = last;
        oldest = oldest + 1 == lag ? 0 : oldest + 1;
        return (double) last / (double) base;
      }

      @Override
      public List<Long> state() {
        return Stream.concat(UnitInterval.inOrder(ring, oldest).stream(), Stream.of(carry))
            .toList();
      }

      @Override
      public OptionalLong word() {
        return OptionalLong.of(last);
      }
    };
  }

  @Override
  public Optional<Period> period() {
    BigInteger modulus = modulus();
    BigInteger most = modulus.subtract(BigInteger.ONE);
    Optional<BigInteger> order =
        modulus.bitLength() <= MOST_BITS_CHECKED && MultiplicativeOrders.isPrime(modulus)
            ? MultiplicativeOrders.least(
                most, steps -> b.value().modPow(steps, modulus).equals(BigInteger.ONE))
            : Optional.empty();
    return Optional.of(new Period(order.orElse(most), order.isPresent()));
  }
}
