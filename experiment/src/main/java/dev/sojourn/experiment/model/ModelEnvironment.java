package dev.sojourn.experiment.model;

import static com.google.common.base.Preconditions.checkState;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.queueing.Customers;
import dev.sojourn.queueing.Metrics;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.queueing.StationMeter;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.support.Hashes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ModelContext} of one replication, which gives a model its simulation and keeps its
 * gauges.
 */
public final class ModelEnvironment implements ModelContext, AutoCloseable {
  private final Simulation simulation;
  private final @Nullable Consumer<LogEntry> log;
  private final Processes processes;
  private final TotalGauge total;
  private final Map<String, Gauge> flows = new LinkedHashMap<>();
  private final Map<String, Gauge> stations = new LinkedHashMap<>();
  private final List<Runnable> endings = new ArrayList<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private Runnable onRegeneration = () -> {};
  private boolean isBuilt;
  private boolean hasFinished;
  private boolean hasClosed;
  private long fingerprint;

  public ModelEnvironment(Simulation simulation, @Nullable Consumer<LogEntry> log) {
    this.simulation = simulation;
    this.log = log;
    processes = new Processes(simulation);
    total = new TotalGauge(this);
    if (log != null) {
      processes.logTo((process, words) -> log("", process, words));
    }
  }

  public void build(Model model) {
    model.build(this);
    isBuilt = true;
    gauges().forEach(Gauge::refuseClashes);
  }

  /** Returns the total, the flows and then the stations. */
  public List<Gauge> gauges() {
    return Stream.of(List.<Gauge>of(total), flows.values(), stations.values())
        .flatMap(Collection::stream)
        .toList();
  }

  /** A model that stops the simulation itself has finished too. */
  public void runUntil(long timeNanos) {
    processes.runUntil(timeNanos);
    hasFinished |= simulation.wasStopped();
  }

  public boolean hasFinished() {
    return hasFinished;
  }

  public void startMeasuring() {
    gauges().forEach(Gauge::reset);
  }

  public void onRegeneration(Runnable action) {
    onRegeneration = action;
  }

  /** Ends the run, and returns the model's warnings. */
  public List<Warning> end() {
    endings.forEach(Runnable::run);
    return List.copyOf(warnings);
  }

  public long fingerprint() {
    return fingerprint;
  }

  @Override
  public Simulation simulation() {
    return simulation;
  }

  @Override
  public Processes processes() {
    return processes;
  }

  @Override
  public Customers customers(String name) {
    CustomerGauge gauge = add(flows, new CustomerGauge(this, name));
    total.flows.add(gauge);
    return gauge;
  }

  @Override
  public StationMeter station(String name, long servers) {
    return add(stations, new StationGauge(this, name, servers));
  }

  @Override
  public Metrics plainFlow(String name) {
    return add(flows, new Gauge(this, Scope.FLOW, name));
  }

  @Override
  public Metrics plainStation(String name) {
    return add(stations, new Gauge(this, Scope.STATION, name));
  }

  private <G extends Gauge> G add(Map<String, Gauge> named, G gauge) {
    requireBuilding("the " + gauge.scope + " '" + gauge.name + "'");
    if (gauge.name.isBlank() || named.putIfAbsent(gauge.name, gauge) != null) {
      throw new IllegalArgumentException(
          "each " + gauge.scope + " needs a name of its own, but got '" + gauge.name + "'");
    }
    return gauge;
  }

  @Override
  public DoubleConsumer counter(String name) {
    return total.counter(name);
  }

  @Override
  public DoubleConsumer mean(String name) {
    return total.mean(name);
  }

  @Override
  public DoubleConsumer level(String name) {
    return total.level(name);
  }

  @Override
  public void regenerate() {
    onRegeneration.run();
  }

  @Override
  public void finish() {
    hasFinished = true;
    simulation.stop();
  }

  @Override
  public void atEnd(Runnable action) {
    endings.add(action);
  }

  @Override
  public void warn(String code, String message) {
    warnings.add(new Warning(code, message));
  }

  void requireBuilding(String what) {
    checkState(!isBuilt, "%s is opened during the run; open it in build, and keep it", what);
  }

  void imprint(long what) {
    fingerprint += Hashes.mix(Hashes.mix(what) + simulation.now());
  }

  boolean isLogged() {
    return log != null;
  }

  void log(String station, String subject, String words) {
    log(station, subject, words, "");
  }

  void log(String station, String subject, String words, String state) {
    if (log != null && !hasClosed) {
      log.accept(
          new LogEntry(
              new Time(simulation.now()), station, subject, words, state, state, List.of()));
    }
  }

  @Override
  public void close() {
    hasClosed = true;
    processes.close();
  }
}
