package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.stats.support.PortableMath;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** Intervals for the chance of an event that was seen seldom or never, in independent trials. */
public final class Proportions {
  private Proportions() {}

  /**
   * Returns Clopper and Pearson's exact interval. For no events its upper end takes all of the
   * risk, which at 95% gives about 3 / trials.
   */
  public static Estimate exact(long events, long trials, double confidence) {
    checkArgument(
        events >= 0 && events <= trials && trials > 0 && confidence > 0 && confidence < 1,
        "cannot estimate from %s events in %s trials at %s",
        events,
        trials,
        confidence);
    double risk = (1 - confidence) / (events == 0 || events == trials ? 1 : 2);
    double seen = (double) events;
    double unseen = (double) (trials - events);
    double low =
        events == 0 ? 0 : BetaDistribution.of(seen, unseen + 1).inverseCumulativeProbability(risk);
    double high =
        events == trials
            ? 1
            : events == 0
                ? -StrictMath.expm1(StrictMath.log(risk) / unseen)
                : BetaDistribution.of(seen + 1, unseen).inverseSurvivalProbability(risk);
    return new Estimate(
        seen / (double) trials, PortableMath.rounded(low), PortableMath.rounded(high), trials);
  }
}
