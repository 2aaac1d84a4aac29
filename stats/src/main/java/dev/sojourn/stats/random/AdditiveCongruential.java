package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** Adds multiples of the last k words, which for a prime modulus can reach a period of m^k − 1. */
@Kind(
    name = "additive",
    summary = "For teaching: the additive congruential x(n) = a1 x(n-1) + ... + ak x(n-k) mod m.")
public record AdditiveCongruential(
    @Setting("The multipliers a1 to ak; [1, 0, 1] adds the last word and the third last.")
        List<Whole> a,
    @Setting(value = "The modulus, up to 2^32.", byDefault = "2^31-1") Whole m,
    @Setting("The first k words, the oldest first.") List<Whole> seed)
    implements RandomAlgorithm, Validated {
  private static final int MOST_ORDER = 1000;

  /** Without multipliers it takes those of L'Ecuyer, Blouin and Couture for order 5. */
  public AdditiveCongruential {
    a =
        a.isEmpty()
            ? LongStream.of(107_374_182, 0, 0, 0, 104_480).mapToObj(Whole::of).toList()
            : List.copyOf(a);
    seed = List.copyOf(seed);
  }

  private Recurrence rule() {
    Map<Integer, Long> weights = new HashMap<>();
    for (int lag = 1; lag <= a.size(); lag++) {
      weights.put(lag, a.get(lag - 1).value().longValue());
    }
    weights.values().removeIf(weight -> weight == 0);
    return new Recurrence(weights, m.value().longValue());
  }

  @Override
  public void validate(Findings findings) {
    if (m.value().compareTo(BigInteger.TWO) < 0
        || m.value().compareTo(BigInteger.ONE.shiftLeft(32)) > 0) {
      findings.at("m").error("must lie from 2 to 2^32, but got " + m);
      return;
    }
    UnitInterval.checkSeeds(a, a.size(), m.value(), findings.at("a"));
    if (a.size() < 2
        || a.size() > MOST_ORDER
        || !a.get(a.size() - 1).value().gcd(m.value()).equals(BigInteger.ONE)) {
      findings
          .at("a")
          .error("needs 2 to " + MOST_ORDER + " multipliers, the last of them coprime to m");
    }
    if (!findings.isSound()) {
      return;
    }
    rule().checkSeeds(seed, findings.at("seed"));
    if (rule().periodLength() == Recurrence.PeriodLength.SHORT) {
      findings.warning(
          "short-period",
          "the generator's period is below m^"
              + a.size()
              + " - 1, since "
              + (MultiplicativeOrders.isPrime(m.value())
                  ? "its polynomial is not primitive"
                  : "m is not prime"));
    }
  }

  @Override
  public Sequence start(LongSupplier bits) {
    return rule().start(bits);
  }

  @Override
  public Optional<Sequence> startFromOwnSeed() {
    return rule().from(seed);
  }

  @Override
  public Optional<Period> period() {
    return Optional.of(
        new Period(rule().states(), rule().periodLength() == Recurrence.PeriodLength.FULL));
  }

  @Override
  public boolean isForTeaching() {
    return true;
  }
}
