package dev.sojourn.stats.random;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The number theory behind periods. */
final class MultiplicativeOrders {
  private static final int CERTAINTY = 50;
  private static final int MOST_STEPS = 400_000;
  private static final int STEPS_PER_GCD = 100;

  private MultiplicativeOrders() {}

  static boolean isPrime(BigInteger number) {
    return number.isProbablePrime(CERTAINTY);
  }

  /** Returns the different prime factors, unless they take too long to find. */
  static Optional<SortedSet<BigInteger>> primesOf(BigInteger number) {
    SortedSet<BigInteger> primes = new TreeSet<>();
    BigInteger rest = number;
    for (int small = 2; small < 1000; small++) {
      BigInteger factor = BigInteger.valueOf(small);
      for (; rest.mod(factor).signum() == 0; rest = rest.divide(factor)) {
        primes.add(factor);
      }
    }
    return split(rest, primes) ? Optional.of(primes) : Optional.empty();
  }

  private static boolean split(BigInteger number, Set<BigInteger> primes) {
    if (number.equals(BigInteger.ONE)) {
      return true;
    } else if (isPrime(number)) {
      primes.add(number);
      return true;
    }
    BigInteger factor = number;
    for (int shift = 1; factor.equals(number); shift++) {
      factor = rho(number, BigInteger.valueOf(shift), shift == 1 ? STEPS_PER_GCD : 1);
    }
    return !factor.equals(BigInteger.ONE)
        && split(factor, primes)
        && split(number.divide(factor), primes);
  }

  /**
   * Pollard's rho method. It returns 1 at the step limit, and the number itself if it finds all
   * factors at once.
   */
  private static BigInteger rho(BigInteger number, BigInteger shift, int stepsPerGcd) {
    UnaryOperator<BigInteger> next = x -> x.multiply(x).add(shift).mod(number);
    BigInteger slow = BigInteger.TWO;
    BigInteger fast = slow;
    BigInteger product = BigInteger.ONE;
    for (int step = 1; step <= MOST_STEPS; step++) {
      slow = next.apply(slow);
      fast = next.apply(next.apply(fast));
      product = product.multiply(fast.subtract(slow)).mod(number);
      if (step % stepsPerGcd == 0 && !product.gcd(number).equals(BigInteger.ONE)) {
        return product.gcd(number);
      }
    }
    return BigInteger.ONE;
  }

  /**
   * Returns the least period, given a multiple of it and a test of whether a number is such a
   * multiple.
   */
  static Optional<BigInteger> least(BigInteger multiple, Predicate<BigInteger> comesBack) {
    return primesOf(multiple).map(primes -> least(multiple, primes, comesBack));
  }

  static BigInteger least(
      BigInteger multiple, Set<BigInteger> primes, Predicate<BigInteger> comesBack) {
    BigInteger order = multiple;
    for (BigInteger prime : primes) {
      while (order.mod(prime).signum() == 0 && comesBack.test(order.divide(prime))) {
        order = order.divide(prime);
      }
    }
    return order;
  }
}
