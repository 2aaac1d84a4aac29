package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Adds two earlier words. */
@Kind(name = "lagged-fibonacci", summary = "For teaching: x(n) = x(n-j) + x(n-k) mod 2^bits.")
public record LaggedFibonacci(
    @Setting(value = "The short lag.", byDefault = "5", min = 1, max = 9999) int j,
    @Setting(value = "The long lag.", byDefault = "17", min = 2, max = 10_000) int k,
    @Setting(value = "The size of a word.", byDefault = "32", min = 1, max = 32) int bits,
    @Setting("The first k words, the oldest first.") List<Whole> seed)
    implements RandomAlgorithm, Validated {
  /** Copies its lists, so that it cannot change. */
  public LaggedFibonacci {
    seed = List.copyOf(seed);
  }

  private Recurrence rule(int wordBits) {
    return Recurrence.ofLags(List.of(j, k), 1L << wordBits);
  }

  @Override
  public void validate(Findings findings) {
    if (j >= k) {
      findings.at("j").error("must be below k, which is " + k + ", but got " + j);
      return;
    }
    rule(bits).checkSeeds(seed, findings.at("seed"));
    if (rule(1).periodLength() == Recurrence.PeriodLength.SHORT) {
      findings.warning(
          "short-period",
          "the generator's period is not full, since x^"
              + k
              + " + x^"
              + j
              + " + 1 is not primitive; lags such as (7, 10), (5, 17) and (6, 31) are");
    } else if (areSeedsEven()) {
      findings.warning("short-period", "the generator's period is not full, since no seed is odd");
    }
  }

  private boolean areSeedsEven() {
    return !seed.isEmpty() && seed.stream().noneMatch(word -> word.value().testBit(0));
  }

  @Override
  public Sequence start(LongSupplier random) {
    return rule(bits).start(random);
  }

  @Override
  public Optional<Sequence> startFromOwnSeed() {
    return rule(bits).from(seed);
  }

  @Override
  public Optional<Period> period() {
    return Optional.of(
        new Period(
            rule(1).states().shiftLeft(bits - 1),
            rule(1).periodLength() == Recurrence.PeriodLength.FULL && !areSeedsEven()));
  }

  @Override
  public boolean isForTeaching() {
    return true;
  }
}
