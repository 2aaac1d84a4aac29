package dev.sojourn.experiment.scenario;

import static com.google.common.base.Preconditions.checkState;

import dev.sojourn.faults.Partition;
import dev.sojourn.netmodel.Routing;
import dev.sojourn.netmodel.ShortestPath;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.queueing.Model;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Scenario}, with the same defaults as a file. */
public final class ScenarioBuilder {
  private final @Nullable Topology topology;
  private final @Nullable Model model;
  private RandomSettings random = RandomSettings.DEFAULT;
  private final List<NodeProtocol> protocols = new ArrayList<>();
  private final List<Flow> flows = new ArrayList<>();
  private final List<FaultSite> faults = new ArrayList<>();
  private RecordSettings record = RecordSettings.DEFAULT;
  private CheckSettings check = CheckSettings.under();
  private final List<String> expect = new ArrayList<>();
  private long seed = 1;
  private Routing routing = ShortestPath.by(CostMetric.HOPS);
  private @Nullable Time duration;
  private Warmup warmup = Warmup.NONE;
  private IntervalMethod method = IntervalMethod.REPLICATIONS;
  private final List<Precision> precisions = new ArrayList<>();
  private RunSettings.@Nullable Budget budget;
  private final List<TimeWindow> windows = new ArrayList<>();
  private final List<Probability> percentiles = new ArrayList<>();
  private @Nullable Integer replications;
  private Probability confidence = Probability.percent(95);

  ScenarioBuilder(@Nullable Topology topology, @Nullable Model model) {
    this.topology = topology;
    this.model = model;
  }

  /** Sets the random number generator, which is xoshiro256++ by default. */
  public ScenarioBuilder random(RandomSettings value) {
    random = value;
    return this;
  }

  /** Sets the seed, which is 1 by default. */
  public ScenarioBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** Sets the routing, which is by fewest hops by default. */
  public ScenarioBuilder routing(Routing value) {
    routing = value;
    return this;
  }

  /** Runs a protocol on every node. */
  public ScenarioBuilder protocol(NodeProtocol protocol) {
    protocols.add(protocol);
    return this;
  }

  /** Adds a flow. */
  public ScenarioBuilder flow(Flow flow) {
    flows.add(flow);
    return this;
  }

  /** Adds a fault on a direction {@code a->b}, or on each direction of {@code a<->b}. */
  public ScenarioBuilder fault(String link, Fault fault) {
    faults.add(new FaultSite(fault, link, null));
    return this;
  }

  /** Cuts some nodes off from the rest. */
  public ScenarioBuilder partition(Partition partition) {
    faults.add(new FaultSite(partition, null, null));
    return this;
  }

  /**
   * Adds a fault on both directions of all of a node's links. A breakdown also crashes the node.
   */
  public ScenarioBuilder faultAtNode(String node, Fault fault) {
    faults.add(new FaultSite(fault, null, node));
    return this;
  }

  /** Sets the length of each replication, warm-up included. It is required. */
  public ScenarioBuilder duration(Time value) {
    duration = value;
    return this;
  }

  /** Sets where the intervals come from, which is replications by default. */
  public ScenarioBuilder method(IntervalMethod value) {
    method = value;
    return this;
  }

  /** Adds a precision to be reached. */
  public ScenarioBuilder precision(Precision precision) {
    precisions.add(precision);
    return this;
  }

  /** Limits how much may be run to reach a precision. */
  public ScenarioBuilder budget(RunSettings.Budget value) {
    budget = value;
    return this;
  }

  /** Sets how much of the start is not measured, which is none by default. */
  public ScenarioBuilder warmup(Time value) {
    return warmup(Warmup.of(value));
  }

  /** Sets the warm-up, or how it is found. */
  public ScenarioBuilder warmup(Warmup value) {
    warmup = value;
    return this;
  }

  /** Sets their number, which by default is 10, or 1 if nothing is random. */
  public ScenarioBuilder replications(int value) {
    replications = value;
    return this;
  }

  /** Sets the level of the intervals, which is 95% by default. */
  public ScenarioBuilder confidence(Probability value) {
    confidence = value;
    return this;
  }

  /** Adds a named stretch of the run, which gets figures of its own. */
  public ScenarioBuilder window(String name, Time from, Time until) {
    windows.add(new TimeWindow(name, from, until));
    return this;
  }

  /** Adds a percentile of delays and of loads' task times. */
  public ScenarioBuilder percentile(Probability share) {
    percentiles.add(share);
    return this;
  }

  /** Sets what is recorded beside the metrics. */
  public ScenarioBuilder record(RecordSettings value) {
    record = value;
    return this;
  }

  /** Sets what a check puts the scenario through. */
  public ScenarioBuilder check(CheckSettings value) {
    check = value;
    return this;
  }

  /** Returns the scenario. Its settings are validated when an experiment is made of it. */
  public Scenario build() {
    checkState(duration != null, "a scenario needs a duration; call duration(...) first");
    return new Scenario(
        seed,
        random,
        model,
        topology,
        routing,
        protocols,
        flows,
        faults,
        new RunSettings(
            duration,
            warmup,
            replications,
            confidence,
            method,
            precisions,
            budget,
            windows,
            percentiles),
        record,
        check,
        expect);
  }

  /**
   * Adds a condition such as {@code total.delay_s < 20ms}. A point that breaks it gets a warning.
   */
  public ScenarioBuilder expect(String condition) {
    expect.add(condition);
    return this;
  }
}
