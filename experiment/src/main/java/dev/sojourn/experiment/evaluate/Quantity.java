package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Estimate;

/** What is measured in a case, and how large a difference in it has to be to matter. */
public enum Quantity {
  THROUGHPUT("throughput_bps", "throughput", 0.05, 0),
  UTILIZATION("utilization_ratio", "utilization"),
  QUEUE_DELAY("queue_delay_s", "queueing delay", 0.1, 0.002),
  DELAY_P99("delay_p99_s", "99% delivery delay"),
  QUEUE_LOSS("queue_loss_ratio", "loss at the queue", 0, 0.01),
  FAIRNESS("fairness", "Jain's index", 0, 0.05),
  LEAST_SHARE("least_share_ratio", "slowest flow's share"),
  VICTIM_SHARE("victim_share_ratio", "victim's share"),
  VICTIM_THROUGHPUT("victim_throughput_bps", "victim's throughput"),
  VICTIM_RTT("victim_rtt_s", "victim's round trip"),
  THROUGHPUT_HARM("throughput_harm_ratio", "harm to throughput", 0, 0.05),
  DELAY_HARM("delay_harm_ratio", "harm to delay", 0, 0.05),
  COMPLETION_10KB("completion_10kb_s", "completion time of 10 kB", 0.1, 0),
  COMPLETION_100KB("completion_100kb_s", "completion time of 100 kB", 0.1, 0),
  COMPLETION_1MB("completion_1mb_s", "completion time of 1 MB", 0.1, 0),
  UNFINISHED("unfinished_ratio", "unfinished flows", 0, 0.01);

  private final String key;
  private final String words;
  private final double leastShare;
  private final double leastAmount;

  /** Makes one that is shown, and never compared. */
  Quantity(String key, String words) {
    this(key, words, 0, 0);
  }

  Quantity(String key, String words, double leastShare, double leastAmount) {
    this.key = key;
    this.words = words;
    this.leastShare = leastShare;
    this.leastAmount = leastAmount;
  }

  public String words() {
    return words;
  }

  /** Returns the least difference from a baseline's value that matters. */
  double margin(double baseline) {
    return Math.max(leastAmount, leastShare * Math.abs(baseline));
  }

  boolean isHigherBetter() {
    return this == THROUGHPUT || this == FAIRNESS;
  }

  boolean isCompletion() {
    return this == COMPLETION_10KB || this == COMPLETION_100KB || this == COMPLETION_1MB;
  }

  /**
   * Cuts an interval to the values that this can take. A victim may gain, so harm may be below 0.
   */
  Estimate limited(Estimate estimate) {
    return switch (this) {
      case THROUGHPUT_HARM, DELAY_HARM -> estimate.limitedTo(Double.NEGATIVE_INFINITY, 1);
      case FAIRNESS, QUEUE_LOSS, UNFINISHED -> estimate.limitedTo(0, 1);
      default -> estimate.limitedTo(0, Double.POSITIVE_INFINITY);
    };
  }

  String text(double value) {
    return switch (Metric.named(key).unit()) {
      case SECONDS -> Units.time(value);
      case BITS_PER_SECOND -> Units.rate(value);
      case RATIO -> Units.percent(value);
      default -> Decimals.format(value, 2);
    };
  }

  @Override
  public String toString() {
    return key;
  }
}
