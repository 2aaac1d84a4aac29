package dev.sojourn.queueing;

import java.util.function.DoubleConsumer;

/**
 * Opens metrics of one's own, while the model is built. A name that ends in _s, _bps or _ratio
 * gives the unit. The warm-up resets them.
 */
public interface Metrics {
  /** Opens a sum. */
  DoubleConsumer counter(String name);

  /** Opens a mean over the values given. */
  DoubleConsumer mean(String name);

  /**
   * Opens a mean over time, which starts at 0. Each value holds until the next, and NaN leaves a
   * time out.
   */
  DoubleConsumer level(String name);
}
