package dev.sojourn.stats.random;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A Fibonacci shift register that moves to the right, and takes the new bit in at the top. */
@Kind(name = "lfsr", summary = "For teaching: a linear feedback shift register.")
public record Lfsr(
    @Setting(
            "The exponents of its polynomial, the greatest being its width; [16, 14, 13, 11] if not"
                + " given.")
        List<Integer> taps,
    @Setting(
            value = "How often it shifts for each number; its width if not given.",
            min = 1,
            max = 1000)
        @Nullable Integer shifts,
    @Setting("The register's first content.") @Nullable Whole seed)
    implements RandomAlgorithm, Validated {
  /** With no taps, takes 16, 14, 13 and 11. */
  public Lfsr {
    taps = taps.isEmpty() ? List.of(16, 14, 13, 11) : List.copyOf(taps);
  }

  private int width() {
    return Collections.max(taps);
  }

  private int stride() {
    return shifts != null ? shifts : width();
  }

  @Override
  public void validate(Findings findings) {
    if (Collections.min(taps) < 1
        || width() < 2
        || width() > Long.SIZE
        || Set.copyOf(taps).size() < taps.size()) {
      findings
          .at("taps")
          .error("must be different numbers from 1 to 64, with one above 1; leave out the 0");
      return;
    }
    if (seed != null && seed.value().bitLength() > width()) {
      findings.at("seed").error(seed + " does not fit in " + width() + " bits");
    } else if (seed != null && reachesFixedPoint(seed.value().longValue())) {
      findings.at("seed").error(seed + " sticks for ever; choose another");
    } else if (IntStream.range(0, width()).allMatch(bit -> reachesFixedPoint(1L << bit))) {
      findings
          .at("shifts")
          .error(stride() + " shifts bring every seed back to itself; choose another number");
    }
    Recurrence rule = Recurrence.ofLags(taps, 2);
    if (rule.periodLength() == Recurrence.PeriodLength.SHORT) {
      findings.warning(
          "short-period",
          "the generator's period is below "
              + new Whole(rule.states())
              + ", since its polynomial is not primitive");
    } else if (!period().orElseThrow().length().equals(rule.states())) {
      findings.warning(
          "short-period",
          "the generator's period is "
              + period().orElseThrow()
              + ", since its "
              + stride()
              + " shifts and "
              + new Whole(rule.states())
              + " have a common factor");
    }
  }

  private boolean reachesFixedPoint(long register) {
    Sequence sequence = from(register);
    sequence.next();
    return sequence.word().orElseThrow() == register;
  }

  @Override
  public Sequence start(LongSupplier bits) {
    return from(
        LongStream.generate(() -> bits.getAsLong() >>> (Long.SIZE - width()))
            .limit(1000)
            .filter(register -> !reachesFixedPoint(register))
            .findFirst()
            .orElse(1));
  }

  @Override
  public Optional<Sequence> startFromOwnSeed() {
    return Optional.ofNullable(seed).map(first -> from(first.value().longValue()));
  }

  private Sequence from(long first) {
    int width = width();
    int stride = stride();
    long mask = taps.stream().mapToLong(tap -> 1L << (width - tap)).sum();
    double modulus = Math.scalb(1.0, width);
    return new Sequence() {
      private long register = first;

      @Override
      public double next() {
        for (int i = 0; i < stride; i++) {
          register = register >>> 1 | (Long.bitCount(register & mask) & 1L) << (width - 1);
        }
        return UnitInterval.share(register, modulus);
      }

      @Override
      public List<Long> state() {
        return List.of(register);
      }

      @Override
      public OptionalLong word() {
        return OptionalLong.of(register);
      }
    };
  }

  @Override
  public Optional<Period> period() {
    Recurrence rule = Recurrence.ofLags(taps, 2);
    BigInteger states = rule.states();
    return Optional.of(
        rule.periodLength() == Recurrence.PeriodLength.FULL
            ? new Period(states.divide(states.gcd(BigInteger.valueOf(stride()))), true)
            : new Period(states, false));
  }

  @Override
  public boolean isForTeaching() {
    return true;
  }
}
