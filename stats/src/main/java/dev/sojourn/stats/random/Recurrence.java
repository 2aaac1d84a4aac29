package dev.sojourn.stats.random;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Findings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The recurrence in which each word is a weighted sum of those before it, modulo m up to 2^32.
 *
 * @param weights by lag
 */
record Recurrence(Map<Integer, Long> weights, long modulus) {
  private static final int MOST_ORDER_CHECKED = 128;

  /** Whether a recurrence modulo a prime has the full period. */
  enum PeriodLength {
    FULL,
    SHORT,
    UNKNOWN
  }

  static Recurrence ofLags(List<Integer> lags, long modulus) {
    return new Recurrence(
        lags.stream().distinct().collect(Collectors.toMap(lag -> lag, unused -> 1L)), modulus);
  }

  int order() {
    return Collections.max(weights.keySet());
  }

  /** Returns the number of states but that of all zeros. */
  BigInteger states() {
    return BigInteger.valueOf(modulus).pow(order()).subtract(BigInteger.ONE);
  }

  /** It passes through all those states exactly if its polynomial is primitive. */
  PeriodLength periodLength() {
    if (!MultiplicativeOrders.isPrime(BigInteger.valueOf(modulus))) {
      return PeriodLength.SHORT;
    } else if (order() > MOST_ORDER_CHECKED || states().bitLength() > 2 * MOST_ORDER_CHECKED) {
      return PeriodLength.UNKNOWN;
    } else if (!comesBack(states())) {
      return PeriodLength.SHORT;
    }
    return MultiplicativeOrders.least(states(), this::comesBack)
        .map(order -> order.equals(states()) ? PeriodLength.FULL : PeriodLength.SHORT)
        .orElse(PeriodLength.UNKNOWN);
  }

  /** Returns whether x to this power is 1, modulo the characteristic polynomial. */
  private boolean comesBack(BigInteger steps) {
    long[] one = new long[order()];
    one[0] = 1;
    long[] power = one;
    for (int bit = steps.bitLength() - 1; bit >= 0; bit--) {
      power = square(power, steps.testBit(bit) ? 1 : 0);
    }
    return Arrays.equals(power, one);
  }

  private long[] square(long[] polynomial, int shift) {
    int order = polynomial.length;
    long[] product = new long[2 * order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order && polynomial[i] != 0; j++) {
        product[i + j + shift] = addProduct(product[i + j + shift], polynomial[i], polynomial[j]);
      }
    }
    for (int degree = product.length - 1; degree >= order; degree--) {
      for (Map.Entry<Integer, Long> term : weights.entrySet()) {
        int lower = degree - term.getKey();
        product[lower] = addProduct(product[lower], product[degree], term.getValue());
      }
    }
    return Arrays.copyOf(product, order);
  }

  private long addProduct(long sum, long one, long other) {
    long total = sum + one * other;
    return total >= 0 ? total % modulus : Long.remainderUnsigned(total, modulus);
  }

  void checkSeeds(List<Whole> seeds, Findings findings) {
    if (seeds.isEmpty()) {
      return;
    }
    UnitInterval.checkSeeds(seeds, order(), BigInteger.valueOf(modulus), findings);
    if (findings.isSound() && reachesFixedPoint(UnitInterval.of(seeds))) {
      findings.error("these stick at one value for ever; choose others");
    }
  }

  /**
   * Returns whether the seeds lead to a fixed point. If the last weight has no inverse, that can
   * take several steps.
   */
  boolean reachesFixedPoint(long[] seeds) {
    Sequence sequence = from(seeds);
    for (int i = 0; i < Integer.SIZE * seeds.length; i++) {
      sequence.next();
    }
    List<Long> before = sequence.state();
    sequence.next();
    return before.equals(sequence.state());
  }

  Sequence start(LongSupplier bits) {
    long[] seeds =
        LongStream.generate(() -> Long.remainderUnsigned(bits.getAsLong(), modulus))
            .limit(order())
            .toArray();
    boolean isDegenerate =
        Arrays.stream(seeds)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.valueOf(modulus), BigInteger::gcd)
                .longValue()
            > 1;
    seeds[0] = isDegenerate ? 1 : seeds[0];
    return from(seeds);
  }

  Optional<Sequence> from(List<Whole> seeds) {
    return seeds.isEmpty() ? Optional.empty() : Optional.of(from(UnitInterval.of(seeds)));
  }

  private Sequence from(long[] seeds) {
    int[] lags = weights.keySet().stream().mapToInt(lag -> lag).sorted().toArray();
    long[] factors =
        Arrays.stream(lags).mapToLong(lag -> requireNonNull(weights.get(lag))).toArray();
    long[] ring = seeds.clone();
    return new Sequence() {
      private int oldest;
      private long last;

      @Override
      public double next() {
        last = 0;
        for (int i = 0; i < lags.length; i++) {
          int place = oldest - lags[i];
          last = addProduct(last, factors[i], ring[place < 0 ? place + ring.length : place]);
        }
        ring[oldest] = last;
        oldest = oldest + 1 == ring.length ? 0 : oldest + 1;
        return UnitInterval.share(last, (double) modulus);
      }

      @Override
      public List<Long> state() {
        return UnitInterval.inOrder(ring, oldest);
      }

      @Override
      public OptionalLong word() {
        return OptionalLong.of(last);
      }
    };
  }
}
