package dev.sojourn.engine.process;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line code that lets simulated time pass. A process is a {@link Runnable} that may {@link
 * #hold}, acquire a {@link Resource} and receive from a {@link Mailbox}. Each has a thread, but
 * only one runs at a time and the events decide which, so a run repeats exactly and needs no locks.
 * Processes and ordinary events can share a simulation.
 *
 * <p>Close it to end the threads of processes that have not finished.
 */
public final class Processes implements AutoCloseable {
  final Simulation simulation;
  private final ProcessThreads threads = new ProcessThreads();
  private final Set<SimProcess> live = new LinkedHashSet<>();
  private final Map<String, Long> startedByName = new HashMap<>();
  private @Nullable BiConsumer<String, String> log;
  private @Nullable SimProcess running;
  private long lastStepAt;
  private boolean isClosed;

  /** Makes processes for a simulation. Close it when the run is over, to end their threads. */
  public Processes(Simulation simulation) {
    this.simulation = simulation;
  }

  /** Returns whether this JDK has virtual threads, which processes then use. */
  public static boolean useVirtualThreads() {
    return ProcessThreads.ARE_VIRTUAL;
  }

  /**
   * Starts a process now, once the caller has paused. The second of one name is called {@code
   * name#2}, and so on.
   */
  public void start(String name, Runnable body) {
    start(name, body, false);
  }

  /** Starts a process that serves others, and so may be left waiting without a deadlock. */
  public void startService(String name, Runnable body) {
    start(name, body, true);
  }

  private void start(String name, Runnable body, boolean isService) {
    if (isClosed) {
      return;
    }
    if (live.size() == ProcessThreads.MOST) {
      throw new SimulationException(
          now(),
          ProcessThreads.MOST
              + " processes are alive, which is the limit on this JDK, and "
              + DeadlockDetector.commonestWait(live));
    }
    SimProcess process =
        new SimProcess(
            this, name, startedByName.merge(name, 1L, Long::sum), requireNonNull(body), isService);
    live.add(process);
    process.timer.start(0);
  }

  /** Returns the time in nanoseconds. */
  public long now() {
    return simulation.now();
  }

  /** Lets so much time pass for the calling process. */
  public void hold(long nanos) {
    SimProcess process = caller("hold");
    if (nanos < 0) {
      throw new IllegalArgumentException("cannot hold for " + Nanos.format(nanos));
    }
    if (log != null) {
      tell(process, "holds for " + Nanos.format(nanos));
    }
    process.timer.start(nanos);
    process.pause(null);
  }

  /** Creates a resource of so many units. */
  public Resource resource(String name, int units) {
    return resource(name, units, Resource.Observer.NONE);
  }

  /** Creates a resource whose use is measured. */
  public Resource resource(String name, int units, Resource.Observer observer) {
    return new Resource(this, name, units, observer);
  }

  /** Creates a mailbox with room for any number of messages. */
  public <T> Mailbox<T> mailbox(String name) {
    return new Mailbox<>(this, name);
  }

  /** Sends a process's name and a few words to the reader at each of its steps. */
  public void logTo(BiConsumer<String, String> reader) {
    log = reader;
  }

  /**
   * Does what {@link Simulation#run} does, but is faster on virtual threads.
   *
   * @throws SimulationException if no event is left while a process still waits
   */
  public void run() {
    drive(simulation::run);
  }

  /** Does what {@link Simulation#runUntil} does, and is otherwise like {@link #run}. */
  public void runUntil(long timeNanos) {
    drive(() -> simulation.runUntil(timeNanos));
  }

  private void drive(Runnable dispatch) {
    if (live.isEmpty()) {
      dispatch.run();
    } else {
      ProcessThreads.runBesideProcesses(dispatch);
    }
    if (!simulation.wasStopped()
        && simulation.pendingEvents() == 0
        && live.stream().anyMatch(process -> !process.isService)) {
      throw DeadlockDetector.of(live, lastStepAt);
    }
  }

  /**
   * Ends every process where it waits, running its {@code finally} blocks, and returns when their
   * threads have ended.
   */
  @Override
  public void close() {
    if (running != null) {
      throw new IllegalStateException(running + " cannot close the processes that it is one of");
    }
    isClosed = true;
    log = null;
    for (SimProcess process : List.copyOf(live)) {
      process.timer.cancel();
      if (process.hasBegun()) {
        step(process);
      }
    }
    live.clear();
    threads.close();
  }

  boolean isClosed() {
    return isClosed;
  }

  /** Lets a process run until it pauses or ends. */
  void step(SimProcess process) {
    lastStepAt = now();
    running = process;
    try {
      process.proceed(threads);
    } finally {
      running = null;
      if (process.hasEnded()) {
        live.remove(process);
      }
    }
  }

  SimProcess caller(String verb) {
    SimProcess process = running;
    if (process == null || !process.isCalling()) {
      throw new IllegalStateException(
          "only a process can " + verb + "; start one with Processes.start");
    }
    process.unwindIfClosed();
    return process;
  }

  boolean isLogged() {
    return log != null;
  }

  void tell(SimProcess process, String what) {
    if (log != null) {
      log.accept(process.toString(), what);
    }
  }
}
