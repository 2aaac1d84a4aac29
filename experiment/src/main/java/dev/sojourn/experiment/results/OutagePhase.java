package dev.sojourn.experiment.results;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Locale;

/**
 * A part of the measured time, in a scenario whose outages all begin and end together. Flows and
 * their total have {@link #METRICS} for each part, in which a message counts when it is delivered
 * or dropped.
 */
public enum OutagePhase {
  /** From the end of the warm-up. */
  BEFORE,
  /** From the instant of the failure. */
  DURING,
  /** From the instant of the repair. */
  AFTER;

  /** What is measured in each phase. */
  public static final List<Metric> METRICS = List.of(Metric.GOODPUT, Metric.DELAY, Metric.DROPPED);

  /**
   * Returns a metric for this phase alone, such as {@code goodput_during_outage_bps}.
   *
   * @throws IllegalArgumentException if it is not among {@link #METRICS}
   */
  public Metric of(Metric whole) {
    checkArgument(
        METRICS.contains(whole),
        "only %s are measured around an outage, but got %s",
        METRICS,
        whole);
    int unitAt = whole.key().contains("_") ? whole.key().indexOf('_') : whole.key().length();
    return Metric.counted(
        whole.key().substring(0, unitAt) + "_" + this + "_outage" + whole.key().substring(unitAt));
  }

  /** Returns its name as metrics have it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
