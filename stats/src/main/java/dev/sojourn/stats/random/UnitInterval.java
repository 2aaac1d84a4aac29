package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Turns generators' whole numbers into shares. */
final class UnitInterval {
  private static final double BELOW_ONE = Math.nextDown(1.0);

  private UnitInterval() {}

  /** Takes an unsigned word below the modulus. Rounding must not make the largest ones 1. */
  static double share(long word, double modulus) {
    return Math.min(BELOW_ONE, (word >= 0 ? (double) word : 2.0 * (double) (word >>> 1)) / modulus);
  }

  /** Reports seeds that are too many or too few, or too large. */
  static void checkSeeds(List<Whole> seeds, int count, BigInteger modulus, Findings findings) {
    if (seeds.size() != count) {
      findings.error("needs " + count + " numbers, the oldest first, but has " + seeds.size());
    }
    seeds.stream()
        .filter(seed -> seed.value().compareTo(modulus) >= 0)
        .findFirst()
        .ifPresent(
            seed -> findings.error("must be below " + new Whole(modulus) + ", but got " + seed));
  }

  static long[] of(List<Whole> seeds) {
    return seeds.stream().mapToLong(seed -> seed.value().longValue()).toArray();
  }

  /** Returns a ring's words from the oldest on. */
  static List<Long> inOrder(long[] ring, int oldest) {
    return IntStream.range(0, ring.length).mapToObj(i -> ring[(oldest + i) % ring.length]).toList();
  }
}
