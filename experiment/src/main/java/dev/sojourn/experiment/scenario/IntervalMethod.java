package dev.sojourn.experiment.scenario;

import java.util.Locale;

/** Where intervals come from. All but the first use one long run. */
public enum IntervalMethod {
  REPLICATIONS,
  BATCH_MEANS,
  REGENERATIVE,
  LE_GALL,
  SPECTRAL;

  /** Returns whether it takes its intervals from one long run. */
  public boolean usesOneRun() {
    return this != REPLICATIONS;
  }

  /** Returns its name in a scenario. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
