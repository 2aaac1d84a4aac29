package dev.sojourn.experiment.results;

import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The estimates of one flow, one link direction or the total. */
public final class Estimates {
  /** How many observations a single run gives. */
  public static final int PARTS_OF_ONE_RUN = 10;

  private final List<Metric> metrics;
  private final List<@Nullable Estimate> values;
  private final Map<Metric, List<Double>> observations;

  /**
   * Takes a value for each metric, which is null where there is no estimate, and the observations
   * of those that varied.
   */
  public Estimates(
      List<Metric> metrics,
      List<@Nullable Estimate> values,
      Map<Metric, List<Double>> observations) {
    if (metrics.size() != values.size()) {
      throw new IllegalArgumentException(
          metrics.size() + " metrics cannot have " + values.size() + " values");
    }
    this.metrics = List.copyOf(metrics);
    this.values = new ArrayList<>(values);
    this.observations = Map.copyOf(observations);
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
    int index = metrics.indexOf(metric);
Estimate found = index < 0 ? null : values.get(index);
if (found == null) { throw new NoSuchElementException("there is no estimate of " + metric); }
return found;
  }

  /** Returns the mean of {@link #get}. */
  public double mean(Metric metric) {
    return get(metric).mean();
  }

  /**
   * Returns a metric's value in each replication, with NaN where it had none; or, of a single run,
   * in each tenth. The list is empty if they are all the same.
   */
  public List<Double> observations(Metric metric) {
    return observations.getOrDefault(metric, List.of());
  }

  @Nullable Estimate at(int position) { return values.get(position); }

boolean hasObservations() {
    return !observations.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimates that
        && metrics.equals(that.metrics)
        && values.equals(that.values)
        && observations.equals(that.observations);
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
