package dev.sojourn.experiment.simulate;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.measure.Horizon;
import dev.sojourn.experiment.measure.MetricRow;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.TaskTimes;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.measure.Trends;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Regeneration;
import dev.sojourn.experiment.plan.SmallQueueWarnings;
import dev.sojourn.experiment.record.LoadListener;
import dev.sojourn.experiment.record.Recorder;
import dev.sojourn.experiment.record.RunRecorder;
import dev.sojourn.experiment.record.TableRecorder;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.RandomSettings;
import dev.sojourn.netmodel.layout.Direction;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.netmodel.runtime.measure.Cohort;
import dev.sojourn.netmodel.runtime.measure.FlowReading;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.netmodel.runtime.measure.Tracer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network of packets in one replication. */
final class NetworkRun implements SimulatedSystem {
  private final Plan plan;
  private final Simulation simulation;
  private final @Nullable RunRecorder recorder;
  final BuiltNetwork built;
  private final Network network;
  private final List<RunningFlow> flows;
  private final OutageFigures outage;
  private final WindowFigures windows;
  private final Deadlines deadlines = new Deadlines();
  private final RunProperties properties;
  private final ReachSurvey reach;
  private final long warmup;

  NetworkRun(
      Plan plan,
      Simulation simulation,
      Horizon horizon,
      LiveView view,
      Recorder.@Nullable Share share) {
    this(plan, simulation, horizon, view, share, Tracer.NONE);
  }

  /** The tracer is told everything, unless the run is recorded. */
  NetworkRun(
      Plan plan,
      Simulation simulation,
      Horizon horizon,
      LiveView view,
      Recorder.@Nullable Share share,
      Tracer unlessRecorded) {
    this.plan = plan;
    this.simulation = simulation;
    warmup = horizon.warmup();
    recorder =
        view.tables() != null
            ? new TableRecorder(plan, simulation, warmup, view.tables())
            : share != null ? new Recorder(plan, simulation, warmup, share) : null;
    Tracer tracer = recorder != null ? recorder : unlessRecorded;
    if (view.log() != null) {
      tracer = new EventLog(simulation, plan.layout().nodes(), view.log()).and(tracer);
    }
    properties = new RunProperties(plan, simulation);
    built =
        new BuiltNetwork(
            plan,
            simulation,
            horizon,
            properties.beside(tracer),
            recorder != null ? recorder : LoadListener.NONE,
            view.isInOrder() || needsOrder(plan) || properties.needsOrder(),
            FaultInstaller.crashingNodes(plan));
    network = built.network;
    flows = built.flows;
    outage = new OutageFigures(plan, horizon);
    windows = new WindowFigures(plan.run(), horizon, network, flows);
    reach = new ReachSurvey(plan, network.topology, flows, horizon.duration());
    openCohorts(horizon.duration());
    if (recorder != null) {
      for (int i = 0; i < flows.size(); i++) {
        recorder.addFlow(
            plan.flows().get(i).name(), flows.get(i).connection, flows.get(i)::ownReadings);
      }
      recorder.begin(network, horizon.duration());
    }
  }

  /** Has each flow count its messages in each window, and against any deadline. */
  private void openCohorts(long end) {
    for (int i = 0; i < flows.size(); i++) {
      Flow flow = plan.flows().get(i).flow();
      List<Cohort> cohorts = windows.addFlow(flow);
      if (flow.deadline() != null) {
        Cohort measured = new Cohort(warmup, end, Deadlines.nanosOf(flow), end, false);
        deadlines.follow(i, flow, measured);
        cohorts.add(measured);
      }
      flows.get(i).connection.countIn(cohorts);
    }
  }

  /**
   * Two things rule out lookahead. The regenerative method reads the meters in the middle of an
   * event. And a shared random stream must be drawn from in order of time.
   */
  private static boolean needsOrder(Plan plan) {
    return plan.run().method() == IntervalMethod.REGENERATIVE
        || plan.scenario().random().streams() == RandomSettings.Streams.SHARED;
  }

  @Override
  public void advance(long timeNanos) {
    long until = Math.min(Math.min(timeNanos, reach.due()), Math.min(outage.due(), windows.due()));
    properties.runUntil(recorder == null ? until : Math.min(until, recorder.due()), network);
    if (outage.due() == simulation.now()) {
      outage.look(flows);
    }
    if (reach.due() == simulation.now()) {
      reach.look();
    }
    if (windows.due() == simulation.now()) {
      windows.look();
    }
    if (recorder != null && recorder.due() == simulation.now()) {
      recorder.look();
    }
  }

  @Override
  public boolean hasFinished() {
    return false;
  }

  @Override
  public void startMeasuring() {
    if (recorder != null) {
      recorder.endWarmup();
    }
    network.startMeasuring();
    windows.noteReset(simulation.now());
  }

  @Override
  public void noteTrends(Trends trends, TrendMetrics watched, double seconds) {
    double delays = 0;
    double delivered = 0;
    double bits = 0;
    int series = watched.totals();
    for (int position : watched.lastingFlows) {
      FlowReading flow = flows.get(position).connection.read();
      double sum = flow.delays().sum() / 1e9;
      trends.note(series++, sum, (double) flow.delivered());
      delays += sum;
      delivered += (double) flow.delivered();
      bits += 8.0 * (double) flow.payloadBytes();
    }
    double queued = 0;
    for (int direction : network.topology.queuedDirections()) {
      double area = network.meanQueue(direction) * seconds;
      trends.noteLevel(series + direction, area, seconds);
      queued += area;
    }
    trends.note(0, delays, delivered);
    trends.note(1, bits, seconds);
    trends.note(2, queued, seconds);
  }

  @Override
  public void atRegenerations(long fromNanos, LongSupplier action) {
    long[] due = {
      Math.max(fromNanos, flows.stream().mapToLong(RunningFlow::start).max().orElse(0) + 1)
    };
    Runnable beforeMessage =
        () -> {
          if (simulation.now() >= due[0]
              && flows.stream().allMatch(flow -> flow.connection.isAtRest())) {
            due[0] = action.getAsLong();
          }
        };
    Optional<Flow> leader = Regeneration.leader(plan);
    built.loads.stream()
        .filter(load -> leader.isEmpty() || leader.get().equals(load.flow))
        .forEach(load -> load.beforeEachMessage(beforeMessage));
  }

  @Override
  public Observations observe(double seconds) {
    List<FlowReading> readings = new ArrayList<>();
    Map<String, MetricRow> rows = new LinkedHashMap<>();
    double longestCompletion = flows.isEmpty() ? Double.NaN : 0;
    for (RunningFlow flow : flows) {
      FlowReading reading = flow.connection.read();
      double completion = flow.completionSeconds();
      List<Meters.Reading> own = outage.read(rows.size());
      own.addAll(deadlines.read(rows.size()));
      own.addAll(flow.completionSlowdown(completion));
      own.addAll(flow.ownReadings());
      rows.put(
          plan.flows().get(rows.size()).name(),
          MetricRow.ofFlow(reading, seconds, completion, own));
      readings.add(reading);
      longestCompletion = Math.max(longestCompletion, completion);
    }
    List<MetricRow> links = MetricRow.ofLinks(plan.layout().directions(), network::read, seconds);
    List<Meters.Reading> ofTotal = outage.read(flows.size());
    ofTotal.addAll(deadlines.readTotal());
    Observations observations =
        new Observations(
            MetricRow.ofTotal(readings, seconds, longestCompletion, ofTotal),
            List.copyOf(rows.values()),
            links);
    readProtocols(seconds)
        .forEach((name, own) -> observations.protocols.put(name, MetricRow.ofOwn(own)));
    network.readMedia().forEach((name, own) -> observations.media.put(name, MetricRow.ofOwn(own)));
    network
        .readStations()
        .forEach((name, own) -> observations.media.put(name, MetricRow.ofOwn(own)));
    return observations;
  }

  Map<String, List<Meters.Reading>> readProtocols(double seconds) {
    Map<String, List<Meters.Reading>> byName = network.readProtocols();
    built.services.forEach(
        service -> requireNonNull(byName.get(service.name)).addAll(0, service.read(seconds)));
    return byName;
  }

  @Override
  public Observations conclude(double seconds) {
    network.endRoutingPeriod();
    built.services.forEach(service -> service.clients.forEach(RunningClient::abandon));
    Observations observations = observe(seconds);
    flows.forEach(flow -> observations.problems.add(flow.problems(simulation.now())));
    observations.keepSamples(
        plan.run(),
        simulation.hasUsedRandomness(),
        i -> flows.get(i).taskTimes(TaskTimes.WHOLE_RUN));
    built.services.forEach(
        service ->
            observations.keepSamples(
                service.name, plan.run(), simulation.hasUsedRandomness(), service.latency));
    windows.conclude(observations, plan.run(), simulation.hasUsedRandomness());
    built.slowdowns.forEach(
        (entry, bySize) -> observations.slowdowns.put(entry, bySize.conclude()));
    observations.slowdowns.values().removeIf(Map::isEmpty);
    observations.fingerprint = network.fingerprint();
    observations.hasDrawnRoutes = network.hasDrawnRoutes();
    observations.hasRoutingFailedToSettle = network.hasRoutingFailedToSettle();
    if (recorder != null) {
      flows.stream()
          .filter(RunningFlow::isOneTransfer)
          .forEach(
              flow ->
                  recorder.flowEnded(
                      flow.connection,
                      flow.start(),
                      flow.completionSeconds(),
                      flow.completionSlowdown(flow.completionSeconds()).stream()
                          .mapToDouble(Meters.Reading::value)
                          .findFirst()
                          .orElse(Double.NaN)));
      observations.recorded = recorder.finish();
    }
    Stream.of(
            PauseWarnings.deadlock(network),
            PauseWarnings.drops(network),
            smallQueues(observations.links, seconds),
            oversizePackets(observations.links),
            new PhaseEffects(plan, observations.links, seconds).warning(flows),
            FairnessWarning.warning(flows, warmup, simulation.now(), plan.run().windows()))
        .flatMap(Optional::stream)
        .forEach(observations.warnings::add);
    network
        .switching()
        .flatMap(switches -> switches.storm.describe())
        .ifPresent(text -> observations.warnings.add(new Warning("broadcast-storm", text)));
    network
        .reviewer()
        .ifPresent(
            review -> {
              review.warnings.forEach(
                  (code, text) -> observations.warnings.add(new Warning(code, text)));
              observations.notes.addAll(review.notes);
            });
    observations.warnings.addAll(reach.conclude());
    observations.warnings.addAll(properties.conclude(built));
    network.audit();
    return observations;
  }

  private Optional<Warning> oversizePackets(List<MetricRow> links) {
    return plan.layout().directions().stream()
        .filter(link -> network.barelyOversize(link.index()) > 0)
        .filter(
            link ->
                (double) network.barelyOversize(link.index())
                    > links.get(link.index()).value(Metric.PACKETS) / 10)
        .findFirst()
        .map(
            link ->
                new Warning(
                    "oversize-packets",
                    "many packets on "
                        + link.name()
                        + " are a little over the 1500 B of a Mahimahi opportunity, so each waits"
                        + " for two; keep them to 1500 B, with the protocol's header"));
  }

  /** Judges the queues that dropped packets, by the mean size of those that they sent. */
  private Optional<Warning> smallQueues(List<MetricRow> links, double seconds) {
    List<Direction> directions = plan.layout().directions();
    return SmallQueueWarnings.among(
        IntStream.range(0, directions.size())
            .filter(index -> links.get(index).value(Metric.QUEUE_DROPS) > 0)
            .mapToObj(directions::get)
            .toList(),
        plan.layout(),
        link -> {
          MetricRow row = links.get(link.index());
          double bytes = row.value(Metric.UTILIZATION) * seconds * link.bitsPerSecond() / 8;
          return Math.rint(bytes / Math.max(1, row.value(Metric.PACKETS)));
        });
  }

  @Override
  public void close() {
    built.close();
  }
}
