package dev.sojourn.queueing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Event;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sources and stations in one replication, as events. */
final class RunningStations {
  /** One who leaves frees a place for one who arrives at the same time. */
  private static final int DEPARTURES_FIRST = -1;

  private static final int MOST_WAITING = 5_000_000;

  private final ModelContext context;
  private final Simulation simulation;
  private final Map<String, RunningStation> stations = new HashMap<>();
  private final List<RunningSource> sources;
  private long present;
  private int activeSources;

  RunningStations(Stations model, ModelContext context) {
    this.context = context;
    simulation = context.simulation();
    model.stations().forEach(station -> stations.put(station.name(), new RunningStation(station)));
    stations.values().forEach(RunningStation::findRoutes);
    boolean areAllPoisson = model.sources().stream().allMatch(Stations.Source::isPoisson);
    sources =
        model.sources().stream()
            .map(source -> new RunningSource(source, areAllPoisson || !source.isPoisson()))
            .toList();
    activeSources = sources.size();
  }

  void start() {
    sources.forEach(RunningSource::scheduleNext);
    context.atEnd(
        () ->
            sources.stream()
                .filter(running -> running.made < running.most && running.most < Long.MAX_VALUE)
                .forEach(
                    running ->
                        context.warn(
                            "unfinished",
                            "the run ended before all "
                                + running.most
                                + " customers of "
                                + running.source.name()
                                + " had arrived")));
  }

  private RunningStation stationNamed(String name) {
    return requireNonNull(stations.get(name));
  }

  /** The fraction of a nanosecond is carried forward, so that rounding does not shift the mean. */
  private static LongSupplier drawn(Distribution<Time> times, RandomStream random) {
    double[] carried = {0.5};
    return () -> {
      double exact = Math.min(0x1p62, carried[0] + 1e9 * times.draw(random));
      carried[0] = exact - Math.floor(exact);
      return (long) exact;
    };
  }

  private void leave() {
    if (--present == 0 && activeSources == 0) {
      context.finish();
    }
  }

  private final class RunningSource {
    final Stations.Source source;
    final long most;
    long made;
    private final Customers meter;
    private final RunningStation first;
    private final LongSupplier gaps;
    private final Timer timer;
    private final boolean regenerates;

    RunningSource(Stations.Source source, boolean regenerates) {
      this.source = source;
      this.regenerates = regenerates;
      meter = context.customers(source.name());
      first = stationNamed(source.to());
      timer = simulation.timer("the source " + source.name(), this::arrive);
      ArrivalTrace trace = source.trace();
      long count = Objects.requireNonNullElse(source.count(), Long.MAX_VALUE);
      if (trace == null) {
        gaps = drawn(requireNonNull(source.gap()), simulation.random("gaps\0" + source.name()));
        most = count;
      } else {
        long[] recorded = trace.gaps().content();
        gaps = () -> recorded[(int) made];
        most = Math.min(count, recorded.length);
      }
    }

    void scheduleNext() {
      if (made < most) {
        timer.start(Math.addExact(made == 0 ? source.startNanos() : 0, gaps.getAsLong()));
      } else {
        activeSources--;
      }
    }

    private void arrive() {
      if (present++ == 0 && regenerates) {
        context.regenerate();
      }
      made++;
      scheduleNext();
      first.admit(new Customer(meter, meter.arrive(), first));
    }
  }

  private final class RunningStation {
    private final Stations.Station station;
    private final StationMeter meter;
    private final LongSupplier services;
    private final RandomStream choices;
    private final Deque<Customer> queue = new ArrayDeque<>();
    private List<RunningStation> onward = List.of();
    private long busy;
    private long arrivals;

    RunningStation(Stations.Station station) {
      this.station = station;
      meter = context.station(station.name(), station.servers());
      choices = simulation.random("next\0" + station.name());
      ServiceTrace trace = station.trace();
      services =
          trace == null
              ? drawn(
                  requireNonNull(station.service()),
                  simulation.random("service\0" + station.name()))
              : replayed(trace);
    }

    private LongSupplier replayed(ServiceTrace trace) {
      long[] recorded = trace.services().content();
      return () -> {
        if (arrivals == recorded.length && !trace.loop()) {
          throw new SimulationException(
              simulation.now(),
              "the station "
                  + station.name()
                  + " has used all "
                  + recorded.length
                  + " services of "
                  + trace.file().getFileName()
                  + "; add 'loop: true', or end the sources sooner");
        }
        return recorded[(int) (arrivals++ % recorded.length)];
      };
    }

    void findRoutes() {
      onward = station.next().stream().map(route -> stationNamed(route.to())).toList();
    }

    /**
     * The service is drawn now, so that the n-th arrival has the same one however much room there
     * is.
     */
    void admit(Customer customer) {
      customer.location = this;
      customer.arrivedAt = simulation.now();
      customer.service = services.getAsLong();
      meter.arrive();
      if (busy < station.servers()) {
        serve(customer);
      } else if (queue.size() >= station.room()) {
        meter.giveUp(customer.arrivedAt);
        customer.kind.lose(customer.madeAt);
        leave();
      } else if (queue.size() == MOST_WAITING) {
        throw new SimulationException(
            simulation.now(),
            "the queue of "
                + station.name()
                + " has grown to "
                + MOST_WAITING
                + " customers; lower the load, or limit its room");
      } else {
        queue.add(customer);
      }
    }

    private void serve(Customer customer) {
      busy++;
      meter.begin(customer.arrivedAt);
      simulation.schedule(
          customer, Math.addExact(simulation.now(), customer.service), DEPARTURES_FIRST);
    }

    void release(Customer customer) {
      busy--;
      meter.end(customer.arrivedAt);
      if (!queue.isEmpty()) {
        serve(queue.remove());
      }
      RunningStation next = choose();
      if (next != null) {
        next.admit(customer);
      } else {
        customer.kind.depart(customer.madeAt);
        leave();
      }
    }

    private @Nullable RunningStation choose() {
      if (onward.isEmpty() || station.next().get(0).probability().value() == 1) {
        return onward.isEmpty() ? null : onward.get(0);
      }
      double share = choices.nextDouble();
      double covered = 0;
      for (int i = 0; i < onward.size(); i++) {
        covered += station.next().get(i).probability().value();
        if (share < covered || covered > 1 - Stations.ROUNDING) {
          return onward.get(i);
        }
      }
      return null;
    }
  }

  /** It is its own event, for the end of its service. */
  private static final class Customer extends Event {
    final Customers kind;
    final long madeAt;
    RunningStation location;
    long arrivedAt;
    long service;

    Customer(Customers kind, long madeAt, RunningStation location) {
      this.kind = kind;
      this.madeAt = madeAt;
      this.location = location;
    }

    @Override
    protected void happen() {
      location.release(this);
    }

    @Override
    public String toString() {
      return "the station " + location.station.name();
    }
  }
}
