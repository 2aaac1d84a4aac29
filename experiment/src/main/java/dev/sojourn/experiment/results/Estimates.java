package dev.sojourn.experiment.results;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.sojourn.stats.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The estimates of one flow, one link direction or the total. */
public final class Estimates {
  /** How many observations a single run gives. */
  public static final int PARTS_OF_ONE_RUN = 10;

  private static final int STRIDE = 3;
  private static final Metric[] OF_LINKS = Metric.OF_LINKS.toArray(new Metric[0]);

  private final List<Metric> metrics;
  private final double[] means;

  /**
   * Each estimate's low, high and n, packed because a large network has millions; n is -1 for no
   * estimate. The array is null if every metric is a single value.
   */
  private final double @Nullable [] spreads;

  private final Map<Metric, List<Double>> observations;

  /**
   * Takes a value for each metric, which is null where there is no estimate, and the observations
   * of those that varied.
   */
  public Estimates(
      List<Metric> metrics,
      List<@Nullable Estimate> values,
      Map<Metric, List<Double>> observations) {
    this.metrics = oneForEach(metrics, values.size());
    this.means = new double[values.size()];
    this.spreads = new double[STRIDE * values.size()];
    for (int i = 0; i < values.size(); i++) {
      Estimate each = values.get(i);
      means[i] = each == null ? Double.NaN : each.mean();
      spreads[STRIDE * i + 2] = each == null ? -1 : (double) each.n();
      if (each != null) {
        spreads[STRIDE * i] = each.low();
        spreads[STRIDE * i + 1] = each.high();
      }
    }
    this.observations = Map.copyOf(observations);
  }

  /** Takes each metric's value in a single run, which has no interval, with NaN for none. */
  public Estimates(List<Metric> metrics, double[] values) {
    this.metrics = oneForEach(metrics, values.length);
    this.means = Arrays.copyOf(values, values.length);
    this.spreads = null;
    this.observations = Map.of();
  }

  private static List<Metric> oneForEach(List<Metric> metrics, int values) {
    checkArgument(
        metrics.size() == values, "%s metrics cannot have %s values", metrics.size(), values);
    return List.copyOf(metrics);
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
    return means[positionOfEstimated(metric)];
  }

  private int positionOfEstimated(Metric metric) {
    int position = indexOf(metric);
    if (!isEstimated(position)) {
      throw new NoSuchElementException("there is no estimate of " + metric);
    }
    return position;
  }

  private boolean isEstimated(int position) {
    return position >= 0
        && (spreads == null ? !Double.isNaN(means[position]) : spreads[STRIDE * position + 2] >= 0);
  }

  /**
   * Returns a metric's value in each replication, with NaN where it had none; or, of a single run,
   * in each tenth. The list is empty if they are all the same.
   */
  public List<Double> observations(Metric metric) {
    return observations.getOrDefault(metric, List.of());
  }

  /**
   * Returns whether a metric is a percentile of the samples of all replications together, and so is
   * not the mean of its {@link #observations}. That is done where each has too few.
   */
  public boolean isPooled(Metric metric) {
    OptionalDouble ofEach =
        observations(metric).stream()
            .mapToDouble(value -> value)
            .filter(Double::isFinite)
            .average();
    return metric.key().matches(".*_p\\d+(_\\d+)?_s|slowdown.*_p\\d+(_\\d+)?")
        && ofEach.isPresent()
        && Math.abs(ofEach.getAsDouble() - mean(metric)) > 1e-9 * mean(metric);
  }

  @Nullable Estimate at(int position) {
    if (!isEstimated(position)) {
      return null;
    }
    int at = STRIDE * position;
    return spreads == null
        ? new Estimate(means[position], Double.NaN, Double.NaN, 1)
        : new Estimate(means[position], spreads[at], spreads[at + 1], (long) spreads[at + 2]);
  }

  /**
   * Returns whether an estimate equals that of another row with the same metrics. It may return
   * false for equal ones that are stored in different forms.
   */
  boolean agreesAt(int position, Estimates other) {
    if (Double.doubleToRawLongBits(means[position])
        != Double.doubleToRawLongBits(other.means[position])) {
      return false;
    }
    if (spreads == null || other.spreads == null) {
      return spreads == null && other.spreads == null;
    }
    int at = STRIDE * position;
    return Arrays.equals(spreads, at, at + STRIDE, other.spreads, at, at + STRIDE);
  }

  @SuppressWarnings("ReferenceEquality") // only to save work on the many links
  private int indexOf(Metric metric) {
    if (metrics == Metric.OF_LINKS) {
      for (int i = 0; i < OF_LINKS.length; i++) {
        if (OF_LINKS[i] == metric) {
          return i;
        }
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
        && IntStream.range(0, means.length).allMatch(i -> Objects.equals(at(i), that.at(i)))
        && observations.equals(that.observations);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(means);
  }

  @Override
  public String toString() {
    return IntStream.range(0, metrics.size())
        .mapToObj(i -> metrics.get(i) + "=" + at(i))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
