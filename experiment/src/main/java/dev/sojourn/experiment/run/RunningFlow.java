package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.loadgen.internal.Source;
import dev.sojourn.netmodel.runtime.Connection;
import dev.sojourn.netmodel.runtime.FlowProgress;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.Meters;
import dev.sojourn.netmodel.runtime.Network;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Constant;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntSupplier;

/** A flow's load joined to its protocol, in one replication. */
final class RunningFlow implements Source.Outlet, AutoCloseable {
  /** Something that makes a flow's figures suspect. */
  enum Trouble {
    COUNT_NOT_REACHED,
    UNDELIVERED,
    STALLED,
    DEADLOCKED,
    MANY_IN_FLIGHT,
    DUPLICATES
  }

  private static final int FEWEST_WORTH_A_WARNING = 5;

  final Connection connection;
  private final Flow flow;
  private final Source source;
  private final long start;
  private final long stop;
  private boolean isSaturating;

  RunningFlow(Plan.PlacedFlow placed, Simulation simulation, Network network) {
    flow = placed.flow();
    connection =
        network.connect(
            new Connection.Ends(flow.name(), placed.from(), placed.to(), flow.priority()),
            flow.protocol());
    for (Meters.Reading own : connection.own().read()) {
      if (Metric.OF_FLOWS.contains(Metric.named(own.name()))) {
        throw new IllegalArgumentException(
            "every flow already has a metric '"
                + own.name()
                + "'; give the protocol's another name");
      }
    }
    Time stopTime = flow.stop();
    Long count = flow.load().count();
    stop = stopTime == null ? Long.MAX_VALUE : stopTime.nanos();
    source =
        new Source(simulation, flow.name(), stop, count == null ? Long.MAX_VALUE : count, this);
    start =
        flow.start() instanceof Constant<Time> fixed
            ? fixed.value().nanos()
            : Nanos.seconds(flow.start().draw(simulation.random("start\0" + flow.name())));
    source.startAt(start, flow.load().pattern());
  }

  /** Returns NaN unless the load has ended and all of it has been delivered. */
  double completionSeconds() {
    FlowProgress progress = connection.progress();
    boolean isComplete =
        source.hasEnded() && progress.made() > 0 && progress.delivered() == progress.made();
    return isComplete ? Nanos.toSeconds(progress.lastDeliveryAt() - start) : Double.NaN;
  }

  Set<Trouble> troubles(long end) {
    FlowProgress progress = connection.progress();
    boolean hasWork = progress.outstanding() > 0 || (isSaturating && !source.hasEnded());
    Set<Trouble> troubles = EnumSet.noneOf(Trouble.class);
    if (!source.hasEnded() && flow.load().count() != null) {
      troubles.add(Trouble.COUNT_NOT_REACHED);
    }
    FlowReading measured = connection.read();
    long inFlight = measured.inFlight();
    if (flow.protocol().pushesBack() && hasWork && connection.isAtRest()) {
      troubles.add(Trouble.DEADLOCKED);
    } else if (source.hasEnded() && stop != end && progress.outstanding() > 0) {
      troubles.add(Trouble.UNDELIVERED);
    } else if (flow.protocol().pushesBack()
        && hasWork
        && end - Math.max(start, progress.stuckSince()) > end / 2) {
      troubles.add(Trouble.STALLED);
    } else if (inFlight >= FEWEST_WORTH_A_WARNING && inFlight > measured.sent() / 10) {
      troubles.add(Trouble.MANY_IN_FLIGHT);
    }
    if (progress.duplicates() > 0) {
      troubles.add(Trouble.DUPLICATES);
    }
    return troubles;
  }

  @Override
  public void begin() {
    connection.begin();
  }

  @Override
  public void send(int bytes) {
    connection.send(bytes);
  }

  @Override
  public void saturate(IntSupplier sizes) {
    isSaturating = true;
    connection.saturate(sizes);
  }

  @Override
  public void endLoad() {
    connection.endLoad();
  }

  @Override
  public void close() {
    source.close();
  }
}
