package dev.sojourn.experiment.results;

import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The estimates of one flow, one link direction or the total. */
public final class Estimates {
  private final List<Metric> metrics;
  private final List<@Nullable Estimate> values;

  /** Takes a value for each metric, which is null where there is no estimate. */
  public Estimates(List<Metric> metrics, List<@Nullable Estimate> values) {
    if (metrics.size() != values.size()) {
      throw new IllegalArgumentException(
          metrics.size() + " metrics cannot have " + values.size() + " values");
    }
    this.metrics = List.copyOf(metrics);
    this.values = new ArrayList<>(values);
  }

  /** Returns what was measured, whether or not it could be estimated. */
  public List<Metric> metrics() {
    return metrics;
  }

  /**
   * Returns a metric's estimate, unless there is none, as for the delay of a flow that delivered
   * nothing.
   */
  public Optional<Estimate> find(Metric metric) {
    int index = metrics.indexOf(metric);
    return Optional.ofNullable(index < 0 ? null : values.get(index));
  }

  /**
   * Returns a metric's estimate.
   *
   * @throws NoSuchElementException if there is none
   */
  public Estimate get(Metric metric) {
    return find(metric)
        .orElseThrow(() -> new NoSuchElementException("there is no estimate of " + metric));
  }

  /** Returns the mean of {@link #get}. */
  public double mean(Metric metric) {
    return get(metric).mean();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimates that
        && metrics.equals(that.metrics)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return IntStream.range(0, metrics.size())
        .mapToObj(i -> metrics.get(i) + "=" + values.get(i))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
