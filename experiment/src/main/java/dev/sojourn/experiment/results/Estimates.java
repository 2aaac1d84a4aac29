package dev.sojourn.experiment.results;

import static java.util.Objects.requireNonNull;

import dev.sojourn.stats.Estimate;
import java.util.Arrays;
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

  private static final int STRIDE = 4;

  private final List<Metric> metrics;

  /**
   * Each estimate's mean, low, high and n, which is -1 if there is none. A large network has
   * millions.
   */
  private final double[] values;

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
    this.values = new double[STRIDE * values.size()];
    for (int i = 0; i < values.size(); i++) {
      Estimate each = values.get(i);
      this.values[STRIDE * i + 3] = each == null ? -1 : (double) each.n();
      if (each != null) {
        this.values[STRIDE * i] = each.mean();
        this.values[STRIDE * i + 1] = each.low();
        this.values[STRIDE * i + 2] = each.high();
      }
    }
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
    int index = indexOf(metric);
    return Optional.ofNullable(at(index));
  }

  /**
   * Returns a metric's estimate.
   *
   * @throws NoSuchElementException if there is none
   */
  public Estimate get(Metric metric) {
    return requireNonNull(at(positionOfEstimated(metric)));
  }

  /** Returns the mean of {@link #get}. */
  public double mean(Metric metric) {
    return values[STRIDE * positionOfEstimated(metric)];
  }

  private int positionOfEstimated(Metric metric) {
    int position = indexOf(metric);
    if (!isEstimated(position)) {
      throw new NoSuchElementException("there is no estimate of " + metric);
    }
    return position;
  }

  private boolean isEstimated(int position) {
    return position >= 0 && values[STRIDE * position + 3] >= 0;
  }

  /**
   * Returns a metric's value in each replication, with NaN where it had none; or, of a single run,
   * in each tenth. The list is empty if they are all the same.
   */
  public List<Double> observations(Metric metric) {
    return observations.getOrDefault(metric, List.of());
  }

  @Nullable Estimate at(int position) {
    int at = STRIDE * position;
    return !isEstimated(position)
        ? null
        : new Estimate(values[at], values[at + 1], values[at + 2], (long) values[at + 3]);
  }

  /** Takes another of the same metrics. */
  boolean agreesAt(int position, Estimates other) {
    for (int at = STRIDE * position; at < STRIDE * (position + 1); at++) {
      if (Double.doubleToRawLongBits(values[at]) != Double.doubleToRawLongBits(other.values[at])) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // it is nearly always one of the constants
  private int indexOf(Metric metric) {
    for (int i = 0; i < values.length / STRIDE; i++) {
      if (metrics.get(i) == metric) {
        return i;
      }
    }
    return metrics.indexOf(metric);
  }

  boolean hasObservations() {
    return !observations.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimates that
        && metrics.equals(that.metrics)
        && Arrays.equals(values, that.values)
        && observations.equals(that.observations);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return IntStream.range(0, metrics.size())
        .mapToObj(i -> metrics.get(i) + "=" + at(i))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
