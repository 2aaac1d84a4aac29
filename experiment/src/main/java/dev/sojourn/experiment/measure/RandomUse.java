package dev.sojourn.experiment.measure;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.random.Period;
import dev.sojourn.stats.random.RandomAlgorithm;
import java.math.BigInteger;
import java.util.Optional;

/**
 * How many random numbers were drawn, and whether a generator ran through its whole period.
 *
 * @param period the shortest that a stream was seen to go round, or 0
 */
public record RandomUse(long drawn, long period) {
  public static final RandomUse NONE = new RandomUse(0, 0);

  public RandomUse plus(RandomUse other) {
    return new RandomUse(
        drawn + other.drawn,
        period == 0 || other.period == 0 ? period + other.period : Math.min(period, other.period));
  }

  public Optional<Warning> warning(RandomAlgorithm algorithm) {
    String remedy =
        ", so numbers were used again and the intervals are not to be trusted; choose a better"
            + " generator";
    if (period > 0) {
      return Optional.of(
          new Warning(
              "period-used-up",
              "a stream went round its period of " + period + " numbers" + remedy));
    }
    return (drawn == 0 ? Optional.<Period>empty() : algorithm.period())
        .filter(known -> known.length().compareTo(BigInteger.valueOf(drawn)) < 0)
        .map(
            known ->
                new Warning(
                    "period-used-up",
                    "the replications drew "
                        + drawn
                        + " numbers in all, from a period of "
                        + known
                        + remedy));
  }
}
