package dev.sojourn.experiment.simulate;

import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import java.util.function.LongSupplier;

/** What a replication runs and measures: a network, or a model without packets. */
interface SimulatedSystem extends AutoCloseable {
  /** Runs up to a time. It may stop earlier, to take a sample or because it has finished. */
  void advance(long timeNanos);

  /** Returns whether it has ended the run before its duration. */
  boolean hasFinished();

  /** Ends the warm-up. */
  void startMeasuring();

  Observations observe(double seconds);

  /** Ends a stretch of the watched figures, in the order of {@link TrendMetrics#figureOf}. */
  void noteTrends(Trends trends, TrendMetrics watched, double seconds);

  /** Calls an action at each regeneration from a time on. The action returns the next such time. */
  void atRegenerations(long fromNanos, LongSupplier action);

  /** Returns the last observations, with what is only known at the end. */
  Observations conclude(double seconds);

  @Override
  void close();
}
