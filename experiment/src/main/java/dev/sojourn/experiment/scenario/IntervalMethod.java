package dev.sojourn.experiment.scenario;

import java.util.Locale;

/** Where intervals come from. All but the first and the last use one long run. */
public enum IntervalMethod {
  REPLICATIONS,
  BATCH_MEANS,
  REGENERATIVE,
  LE_GALL,
  SPECTRAL,
  /** Replications, whose losses are estimated by importance sampling. */
  RARE_EVENT;

  /** Returns whether it takes its intervals from one long run. */
  public boolean usesOneRun() {
    return this != REPLICATIONS && this != RARE_EVENT;
  }

  /** Returns its name in a scenario. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
