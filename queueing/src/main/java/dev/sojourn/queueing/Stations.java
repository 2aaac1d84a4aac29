package dev.sojourn.queueing;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Exponential;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network of queues, each served first come, first served. */
@Kind(
    name = "stations",
    summary = "Queueing stations, with sources of customers and chance routes between them.")
public record Stations(
    @Setting("Where customers come from.") List<Source> sources,
    @Setting("Where they are served.") List<Station> stations)
    implements Model, Validated {
  /** Shares that add up to within this of 1 leave nothing over. */
  static final double ROUNDING = 1e-9;

  /** Copies its lists, so that it cannot change. */
  public Stations {
    sources = List.copyOf(sources);
    stations = List.copyOf(stations);
  }

  /** Customers of one kind. It has either a gap or a trace. */
  public record Source(
      @Setting("Its name in results, which also keys its random numbers.") String name,
      @Setting("The station that its customers go to.") String to,
      @Setting("The time before each arrival.") @Nullable Distribution<Time> gap,
      @Setting("Instead: a file with the times of arrival, or the gaps.")
          @Nullable ArrivalTrace trace,
      @Setting(value = "After how many customers it ends.", min = 1) @Nullable Long count,
      @Setting("When its first gap begins; 0s if not given.") @Nullable Time start) {
    /** Returns a source that never ends. */
    public static Source of(String name, String to, Distribution<Time> gap) {
      return new Source(name, to, gap, null, null, null);
    }

    /** Returns this source ending after so many customers. */
    public Source withCount(long customers) {
      return new Source(name, to, gap, trace, customers, start);
    }

    boolean isPoisson() {
      return gap instanceof Exponential<Time> && count == null;
    }

    long startNanos() {
      return start == null ? 0 : start.nanos();
    }
  }

  /** A queue and its servers. It has either a service or a trace. */
  public record Station(
      @Setting("Its name in results, which also keys its random numbers.") String name,
      @Setting(value = "How many are served at once.", byDefault = "1", min = 1, unlimited = true)
          long servers,
      @Setting(
              value = "How many can wait, beside those being served.",
              byDefault = "unlimited",
              min = 0,
              unlimited = true)
          long room,
      @Setting("How long a service takes.") @Nullable Distribution<Time> service,
      @Setting("Instead: a file with the service of each arrival in turn.")
          @Nullable ServiceTrace trace,
      @Setting(value = "Where customers go next; the rest leave.", orOne = true) List<Route> next) {
    /** Copies its lists, so that it cannot change. */
    public Station {
      next = List.copyOf(next);
    }

    /** Returns a single server with endless room, from which customers leave. */
    public static Station of(String name, Distribution<Time> service) {
      return new Station(name, 1, Long.MAX_VALUE, service, null, List.of());
    }

    /** Returns this station serving so many at once. */
    public Station withServers(long value) {
      return new Station(name, value, room, service, trace, next);
    }

    /** Returns this station letting so many wait, beside those being served. */
    public Station withRoom(long value) {
      return new Station(name, servers, value, service, trace, next);
    }

    /** Returns this station sending customers on; the share that takes no route leaves. */
    public Station withNext(Route... routes) {
      return new Station(name, servers, room, service, trace, List.of(routes));
    }
  }

  /** A way on from a station. */
  public record Route(
      @Setting("The station.") String to,
      @Setting(value = "The share of customers that take it.", byDefault = "100%")
          Probability probability) {}

  @Override
  public void validate(Findings findings) {
    new StationsChecker(this).validate(findings);
  }

  @Override
  public void build(ModelContext context) {
    new RunningStations(this, context).start();
  }

  @Override
  public List<Exact> theory() {
    return StationsTheory.of(this);
  }

  /** An arrival to an empty system is a regeneration point if all other sources are Poisson. */
  @Override
  public boolean regenerates() {
    return isStationary()
        && sources.stream().allMatch(source -> source.count() == null)
        && sources.stream().filter(source -> !source.isPoisson()).count() <= 1;
  }

  @Override
  public boolean mayLose() {
    return stations.stream().anyMatch(station -> station.room() < Long.MAX_VALUE);
  }

  @Override
  public boolean isStationary() {
    return sources.stream().allMatch(source -> source.trace() == null && source.startNanos() == 0)
        && stations.stream().allMatch(station -> station.trace() == null);
  }

  Map<String, Integer> positions() {
    Map<String, Integer> positions = new LinkedHashMap<>();
    IntStream.range(0, stations.size())
        .forEach(i -> positions.putIfAbsent(stations.get(i).name(), i));
    return positions;
  }
}
