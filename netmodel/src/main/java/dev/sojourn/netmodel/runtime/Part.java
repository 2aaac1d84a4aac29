package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Journal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A running part of a protocol at a node: what it is called, and what every such part is given. */
abstract class Part implements Host {
  private static final Timer[] NO_TIMERS = {};

  final Network network;
  final Simulation simulation;
  final int node;

  /** Null unless it is being recorded, and again once that is over. */
  @Nullable Witness witness;

  /** Counts its transitions to the end. */
  private final @Nullable Witness census;

  private final String subject;
  private final String title;
  private final String streamName;
  private final Meters meters;
  private Timer[] timers = NO_TIMERS;
  private int timerCount;
  private final List<DoubleConsumer> levels = new ArrayList<>(0);
  private boolean isTimerExpiring;

  /** Takes the flow, protocol or medium that it belongs to, and what errors call it. */
  Part(
      Network network,
      int node,
      String subject,
      String title,
      String streamName,
      Meters meters,
      long lane) {
    this.witness =
        network.onlooker == null ? null : network.onlooker.witnessOf(subject, node, lane);
    this.census = witness;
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
    Witness told = witness;
    Timer timer =
        simulation.timer(
            new TimerName(this, name),
            timerPriority(),
            told == null ? action : () -> expire(told, action));
    if (timerCount == timers.length) {
      timers = Arrays.copyOf(timers, 2 * timerCount + 2);
    }
    timers[timerCount++] = timer;
    if (witness != null) {
      witness.timerMade(timer);
    }
    return timer;
  }

  private record TimerName(Part part, String name) {
    @Override
    public String toString() {
      return part + " (timer " + name + ")";
    }
  }

  int timerPriority() {
    return 0;
  }

  private void expire(Witness told, Runnable action) {
    told.timerExpires();
    isTimerExpiring = true;
    action.run();
    isTimerExpiring = false;
  }

  @Override
  public final void enrol(StateMachine<?> machine) {
    if (census != null) {
      census.started(machine);
    }
  }

  /** Stops all that its protocol's instance had going. */
  final void halt() {
    Arrays.stream(timers, 0, timerCount).forEach(Timer::cancel);
    timers = NO_TIMERS;
    timerCount = 0;
    levels.forEach(level -> level.accept(Double.NaN));
    levels.clear();
    if (census != null) {
      census.halted();
    }
  }

  final boolean hasTimerBefore(long time) {
    for (int i = 0; i < timerCount; i++) {
      if (timers[i].isDueBefore(time)) {
        return true;
      }
    }
    return false;
  }

  final boolean hasTimerRunning() {
    return Arrays.stream(timers, 0, timerCount).anyMatch(Timer::isRunning);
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
    return network.log == null && witness == null ? null : new Readers();
  }

  private final class Readers implements Journal {
    @Override
    public void record(String input, String from, String to, List<String> outputs) {
      if (network.log != null) {
        network.log.record(now(), network.nameOf(node), subject, input, from, to, outputs);
      }
      if (witness != null && witness.wantsSteps()) {
        witness.stepped(isTimerExpiring, input, from, to, outputs);
      }
      // Only the first step is the timer's own.
      isTimerExpiring = false;
    }

    @Override
    public boolean isOpen() {
      return network.log != null || (witness != null && witness.wantsSteps());
    }

    @Override
    public boolean wantsDetail() {
      return network.log != null;
    }

    @Override
    public boolean hasEnded() {
      return network.log == null && (witness == null || witness.hasEnded());
    }
  }

  final String subject() {
    return subject;
  }

  final String streamName() {
    return streamName;
  }

  final SimulationException blame(Throwable thrown) {
    return SimulationException.blaming(this, thrown, simulation.now());
  }

  /** Runs a call into the protocol that is not on the path of every packet. */
  final void guard(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      throw blame(thrown);
    }
  }

  @Override
  public final String toString() {
    return title + " at node " + network.nameOf(node);
  }
}
