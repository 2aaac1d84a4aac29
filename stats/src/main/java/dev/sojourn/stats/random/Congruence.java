package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recurrence x′ = (ax + c) mod m, and what number theory says of it. */
record Congruence(BigInteger a, BigInteger c, BigInteger m) {
  /** No state takes more steps than this to reach its cycle. */
  private static final BigInteger LONGEST_TAIL = BigInteger.valueOf(Long.SIZE);

  private static final BigInteger FOUR = BigInteger.valueOf(4);
  private static final int MOST_TRIES = 1000;

  /** Returns the state after so many steps. */
  BigInteger after(BigInteger steps, BigInteger x) {
    BigInteger less = a.subtract(BigInteger.ONE);
    BigInteger geometricSum =
        less.signum() == 0
            ? steps
            : a.modPow(steps, m.multiply(less))
                .subtract(BigInteger.ONE)
                .mod(m.multiply(less))
                .divide(less);
    return a.modPow(steps, m).multiply(x).add(c.multiply(geometricSum)).mod(m);
  }

  private boolean isFixedPoint(BigInteger x) {
    BigInteger settled = after(LONGEST_TAIL, x);
    return after(BigInteger.ONE, settled).equals(settled);
  }

  /** Every seed's period divides that of 0 with an increment, and that of 1 without. */
  private BigInteger bestSeed() {
    return Stream.of(BigInteger.ZERO, BigInteger.ONE)
        .max(Comparator.comparing(this::periodFrom))
        .orElseThrow();
  }

  BigInteger periodFrom(BigInteger x) {
    Set<BigInteger> primes = new TreeSet<>(primesOf(m));
    BigInteger multiple = m;
    for (BigInteger prime : primesOf(m)) {
      multiple = multiple.multiply(prime.subtract(BigInteger.ONE));
      primes.addAll(primesOf(prime.subtract(BigInteger.ONE)));
    }
    BigInteger settled = after(LONGEST_TAIL, x);
    return MultiplicativeOrders.least(
        multiple, primes, steps -> after(steps, settled).equals(settled));
  }

  /**
   * The map is affine, so its period is the least common multiple of the periods from 0 and from 1.
   */
  private BigInteger longestPeriod() {
    BigInteger ofZero = periodFrom(BigInteger.ZERO);
    BigInteger ofOne = periodFrom(BigInteger.ONE);
    return ofZero.multiply(ofOne).divide(ofZero.gcd(ofOne));
  }

  private static Set<BigInteger> primesOf(BigInteger upTo64Bits) {
    return MultiplicativeOrders.primesOf(upTo64Bits).orElseThrow();
  }

  Period period(@Nullable Whole seed) {
    BigInteger longest = longestPeriod();
    return seed != null
        ? new Period(periodFrom(seed.value()), true)
        : new Period(
            longest, c.signum() == 0 || longest.equals(m) || MultiplicativeOrders.isPrime(m));
  }

  void check(@Nullable Whole seed, Findings findings) {
    if (m.compareTo(BigInteger.TWO) < 0 || m.compareTo(BigInteger.ONE.shiftLeft(Long.SIZE)) > 0) {
      findings.at("m").error("must lie from 2 to 2^64, but got " + new Whole(m));
      return;
    }
    requireBelowModulus(a, findings.at("a"));
    requireBelowModulus(c, findings.at("c"));
    requireBelowModulus(seed == null ? BigInteger.ZERO : seed.value(), findings.at("seed"));
    if (!findings.isSound()) {
      return;
    }
    if (a.signum() == 0 || longestPeriod().equals(BigInteger.ONE)) {
      findings
          .at("a")
          .error(
              "with "
                  + a
                  + " every seed sticks at one value; choose an 'a' above 1 that is coprime to m");
    } else if (seed != null && isFixedPoint(seed.value())) {
      findings
          .at("seed")
          .error(
              seed
                  + " sticks at "
                  + after(LONGEST_TAIL, seed.value())
                  + " for ever; choose another");
    } else {
      shortfall(seed)
          .ifPresent(
              why ->
                  findings.warning(
                      "short-period", "the generator's period is " + period(seed) + ", " + why));
    }
  }

  private void requireBelowModulus(BigInteger value, Findings findings) {
    if (value.compareTo(m) >= 0) {
      findings.error("must be below the modulus " + new Whole(m) + ", but got " + value);
    }
  }

  private Optional<String> shortfall(@Nullable Whole seed) {
    if (c.signum() != 0) {
      List<String> broken = brokenConditions();
      return broken.isEmpty()
          ? Optional.empty()
          : Optional.of(
              "and not the full " + new Whole(m) + ", since " + String.join(", and ", broken));
    }
    BigInteger best = carmichael();
    if (period(seed).length().equals(best)) {
      return Optional.empty();
    }
    String why =
        longestPeriod().equals(best)
            ? "the seed and m have a common factor"
            : m.bitCount() == 1
                ? "a mod 8 is neither 3 nor 5"
                : "a is not a primitive element of m";
    return Optional.of("where this modulus allows " + new Whole(best) + ", since " + why);
  }

  /** Hull and Dobell's conditions for a full period. */
  private List<String> brokenConditions() {
    BigInteger less = a.subtract(BigInteger.ONE);
    List<String> broken = new ArrayList<>();
    if (!c.gcd(m).equals(BigInteger.ONE)) {
      broken.add("c and m share the factor " + c.gcd(m));
    }
    primesOf(m).stream()
        .filter(prime -> less.mod(prime).signum() != 0)
        .forEach(prime -> broken.add("the prime " + prime + " divides m but not a - 1"));
    if (m.mod(FOUR).signum() == 0 && less.mod(FOUR).signum() != 0) {
      broken.add("4 divides m but not a - 1");
    }
    return broken;
  }

  /** The longest period that any multiplier reaches without an increment. */
  private BigInteger carmichael() {
    BigInteger all = BigInteger.ONE;
    for (BigInteger prime : primesOf(m)) {
      BigInteger power = m.gcd(prime.pow(Long.SIZE));
      BigInteger own = power.divide(prime).multiply(prime.subtract(BigInteger.ONE));
      own = prime.equals(BigInteger.TWO) && power.compareTo(FOUR) > 0 ? own.shiftRight(1) : own;
      all = all.multiply(own).divide(all.gcd(own));
    }
    return all;
  }

  Sequence start(LongSupplier bits) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      BigInteger x = new BigInteger(Long.toUnsignedString(bits.getAsLong())).mod(m);
      if ((c.signum() != 0 || x.gcd(m).equals(BigInteger.ONE)) && !isFixedPoint(x)) {
        return from(x);
      }
    }
    return from(bestSeed());
  }

  Sequence from(BigInteger seed) {
    return new Steps(this, seed.longValue());
  }

  private static final class Steps implements Sequence {
    private final LongUnaryOperator step;
    private final double scale;
    private long x;

    Steps(Congruence rule, long seed) {
      x = seed;
      scale = rule.m.doubleValue();
      long a = rule.a.longValue();
      long c = rule.c.longValue();
      long m = rule.m.longValue();
      if (rule.m.bitCount() == 1) {
        step = before -> (a * before + c) & (m - 1);
      } else if (rule.a.multiply(rule.m).add(rule.c).bitLength() < Long.SIZE) {
        step = before -> (a * before + c) % m;
      } else {
        step =
            before ->
                new BigInteger(Long.toUnsignedString(before))
                    .multiply(rule.a)
                    .add(rule.c)
                    .mod(rule.m)
                    .longValue();
      }
    }

    @Override
    public double next() {
      x = step.applyAsLong(x);
      return UnitInterval.share(x, scale);
    }

    @Override
    public List<Long> state() {
      return List.of(x);
    }

    @Override
    public OptionalLong word() {
      return OptionalLong.of(x);
    }
  }
}
