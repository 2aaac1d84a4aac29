package dev.sojourn.queueing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Exponential;
import dev.sojourn.stats.Queueing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The formulas for Poisson sources: one station of several kinds, or an open Jackson network. */
final class StationsTheory {
  private static final int MOST_STATIONS = 200;
  private static final long MOST_STATES = 1_000_000;

  private record Solved(String name, Queueing queue) {}

  private final Stations model;
  private final Map<String, Integer> positions;
  private final int size;
  private final List<Exact> found = new ArrayList<>();

  private StationsTheory(Stations model) {
    this.model = model;
    positions = model.positions();
    size = positions.size();
  }

  static List<Exact> of(Stations model) {
    boolean mayApply =
        model.isStationary()
            && model.stations().size() <= MOST_STATIONS
            && model.sources().stream().allMatch(Stations.Source::isPoisson);
    return mayApply ? new StationsTheory(model).solve() : List.of();
  }

  private List<Exact> solve() {
    double[][] visits = visits();
    double[] rates = new double[size];
    for (Stations.Source source : model.sources()) {
      double[] own = visits[position(source.to())];
      Arrays.setAll(rates, i -> rates[i] + own[i] * rate(source));
    }
    boolean isAlone = size == 1 && model.stations().get(0).next().isEmpty();
    List<Solved> all =
        IntStream.range(0, size)
            .boxed()
            .flatMap(i -> solve(model.stations().get(i), rates[i], isAlone).stream())
            .toList();
    if (all.size() < size) {
      return List.of();
    }
    String whole = isAlone ? all.get(0).name() : "Jackson";
    double weighted = 0;
    for (Stations.Source source : model.sources()) {
      double[] own = visits[position(source.to())];
      double delay =
          IntStream.range(0, size).mapToDouble(i -> own[i] * all.get(i).queue().response()).sum();
      add(whole, Exact.Of.FLOW, source.name(), "delay_s", delay);
      add(whole, Exact.Of.FLOW, source.name(), "loss_ratio", all.get(0).queue().loss());
      weighted += delay * rate(source);
    }
    if (model.sources().size() > 1) {
      add(
          whole,
          Exact.Of.TOTAL,
          "",
          "delay_s",
          weighted / model.sources().stream().mapToDouble(StationsTheory::rate).sum());
    }
    for (int i = 0; i < size; i++) {
      Solved solved = all.get(i);
      String name = model.stations().get(i).name();
      add(solved.name(), Exact.Of.STATION, name, "utilization", solved.queue().utilization());
      add(solved.name(), Exact.Of.STATION, name, "queue_length", solved.queue().waiting());
      add(solved.name(), Exact.Of.STATION, name, "waiting_s", solved.queue().meanWait());
    }
    return found;
  }

  private void add(String source, Exact.Of of, String name, String metric, double value) {
    if (value > 0) {
      found.add(new Exact(source, of, name, metric, value));
    }
  }

  private int position(String station) {
    return requireNonNull(positions.get(station));
  }

  private static double rate(Stations.Source source) {
    return 1 / requireNonNull(source.gap()).expectation();
  }

  private static Optional<Solved> solve(Stations.Station station, double rate, boolean isAlone) {
    Distribution<Time> service = requireNonNull(station.service());
    double mean = service.expectation();
    long servers = station.servers();
    boolean isExponential = service instanceof Exponential<Time>;
    String law = isExponential ? "M/M/" : service.variance() == 0 ? "M/D/" : "M/G/";
    if (!(rate * mean > 0 && Double.isFinite(rate * mean))) {
      return Optional.empty();
    } else if (servers == Long.MAX_VALUE) {
      return Optional.of(new Solved(law + "∞", new Queueing(0, 0, 0, mean, 0)));
    } else if (servers > MOST_STATES) {
      return Optional.empty();
    } else if (station.room() < Long.MAX_VALUE) {
      // With no room to wait, the shape of the service time makes no difference.
      return isAlone && (station.room() == 0 || (isExponential && station.room() <= MOST_STATES))
          ? Optional.of(
              new Solved(
                  station.room() == 0
                      ? "Erlang B"
                      : law + servers + "/" + (servers + station.room()),
                  Queueing.mmck(rate, mean, (int) servers, servers + station.room())))
          : Optional.empty();
    } else if (rate * mean >= (double) servers * (1 - Stations.ROUNDING)) {
      return Optional.empty();
    } else if (isExponential) {
      return Optional.of(new Solved(law + servers, Queueing.mmc(rate, mean, (int) servers)));
    }
    return isAlone && servers == 1 && Double.isFinite(service.variance())
        ? Optional.of(new Solved(law + 1, Queueing.mg1(rate, mean, service.variance())))
        : Optional.empty();
  }

  /**
   * Returns the mean visits to each station from each, the inverse of I − P. That matrix needs no
   * pivoting, and gives NaN where customers never leave.
   */
  private double[][] visits() {
    double[][] matrix = new double[size][2 * size];
    for (int from = 0; from < size; from++) {
      matrix[from][from] = 1;
      matrix[from][size + from] = 1;
      for (Stations.Route route : model.stations().get(from).next()) {
        matrix[from][position(route.to())] -= route.probability().value();
      }
    }
    for (int pivot = 0; pivot < size; pivot++) {
      double[] row = matrix[pivot];
      double divisor = row[pivot] > Stations.ROUNDING ? row[pivot] : Double.NaN;
      Arrays.setAll(row, column -> row[column] / divisor);
      for (double[] other : matrix) {
        double factor = other == row ? 0 : other[pivot];
        Arrays.setAll(other, column -> other[column] - factor * row[column]);
      }
    }
    return Arrays.stream(matrix)
        .map(row -> Arrays.copyOfRange(row, size, 2 * size))
        .toArray(double[][]::new);
  }
}
