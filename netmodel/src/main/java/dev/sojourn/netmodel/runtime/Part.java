package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A running part of a protocol at a node: what it is called, and what every such part is given. */
abstract class Part implements Host {
  final Network network;
  final Simulation simulation;
  final int node;
  private final String subject;
  private final String title;
  private final String streamName;
  private final Meters meters;
  private final List<Timer> timers = new ArrayList<>(0);
  private final List<DoubleConsumer> levels = new ArrayList<>(0);

  /** Takes the flow, protocol or medium that it belongs to, and what errors call it. */
  Part(Network network, int node, String subject, String title, String streamName, Meters meters) {
    this.network = network;
    this.simulation = network.simulation;
    this.node = node;
    this.subject = subject;
    this.title = title;
    this.streamName = streamName;
    this.meters = meters;
  }

  @Override
  public final long now() {
    return simulation.now();
  }

  @Override
  public final Timer timer(String name, Runnable action) {
    Timer timer = simulation.timer(this + " (timer " + name + ")", action);
    timers.add(timer);
    return timer;
  }

  /** Stops all that its protocol's instance had going. */
  final void halt() {
    timers.forEach(Timer::cancel);
    timers.clear();
    levels.forEach(level -> level.accept(Double.NaN));
    levels.clear();
  }

  final boolean hasTimerRunning() {
    return timers.stream().anyMatch(Timer::isRunning);
  }

  @Override
  public final RandomStream random() {
    return simulation.random(streamName);
  }

  @Override
  public final DoubleConsumer meter(String name, Measure measure) {
    DoubleConsumer meter = meters.open(name, measure);
    if (measure == Measure.LEVEL) {
      levels.add(meter);
    }
    return meter;
  }

  @Override
  public final @Nullable Journal journal() {
    EventLog log = network.log;
    return log == null
        ? null
        : (input, from, to, outputs) ->
            log.record(now(), network.nameOf(node), subject, input, from, to, outputs);
  }

  final String subject() {
    return subject;
  }

  final String streamName() {
    return streamName;
  }

  final SimulationException blame(RuntimeException thrown) {
    return SimulationException.blaming(this, thrown, simulation.now());
  }

  /** Runs a call into the protocol that is not on the path of every packet. */
  final void guard(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException thrown) {
      throw blame(thrown);
    }
  }

  @Override
  public final String toString() {
    return title + " at node " + network.nameOf(node);
  }
}
