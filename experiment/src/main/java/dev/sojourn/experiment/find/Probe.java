package dev.sojourn.experiment.find;

import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import java.util.List;

/**
 * What a run at one value showed.
 *
 * @param value as a scenario would write it
 * @param estimates one for each condition, whose mean is NaN if it had no value
 * @param canSharpen whether more replications would narrow them
 */
public record Probe(
    String value,
    long replications,
    Verdict verdict,
    List<Condition> conditions,
    List<Estimate> estimates,
    List<Warning> warnings,
    boolean canSharpen) {
  /** How the conditions fared together. A verdict is sure if whole intervals agree with it. */
  public enum Verdict {
    SURELY_FAILS,
    FAILS,
    HOLDS,
    SURELY_HOLDS;

    static Verdict of(Condition condition, Estimate estimate) {
      return condition.isSurelyMetBy(estimate)
          ? SURELY_HOLDS
          : condition.isMetBy(estimate.mean())
              ? HOLDS
              : condition.mayBeMetBy(estimate) ? FAILS : SURELY_FAILS;
    }

    boolean isAtLeast(Verdict other) {
      return compareTo(other) >= 0;
    }
  }
}
