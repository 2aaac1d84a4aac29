package dev.sojourn.experiment.watchdog;

import com.google.common.base.Throwables;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.experiment.watchdog.RunawayException.Reason;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that may run users' code, and that a {@link Watchdog} can stop. The static methods are
 * for the code that runs on it, or on a thread that it started, and do nothing elsewhere.
 */
public final class WatchedThread {
  private static final InheritableThreadLocal<WatchedThread> CURRENT =
      new InheritableThreadLocal<>();
  private static final StackTraceElement[] OWN_STACK = {};
  private static final long NO_TIME = -1;

  final Thread thread;

  private final Watchdog watchdog;
  private volatile @Nullable Simulation simulation;
  private volatile long lastBeat;
  private volatile boolean isExempt;
  private volatile boolean isStopped;
  private volatile @Nullable Throwable thrown;
  private boolean hasEnded;
  private long stoppedAt = NO_TIME;
  private @Nullable RunawayException cause;
  private @Nullable SimulationException placed;

  WatchedThread(Watchdog watchdog, String name, Runnable work) {
    this.watchdog = watchdog;
    thread = new Thread(() -> live(work), name);
    thread.setDaemon(true);
  }

  private void live(Runnable work) {
    CURRENT.set(this);
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      if (failure instanceof OutOfMemoryError) {
        MemoryReserve.release();
      }
      thrown = failure;
    } finally {
      end();
    }
  }

  private synchronized void end() {
    hasEnded = true;
    simulation = null;
    if (isStopped) {
      Checkpoints.countStopped(-1);
    }
  }

  /** Counts each event of a simulation as a sign of progress. Null ends that. */
  public static void follow(@Nullable Simulation running) {
    WatchedThread current = CURRENT.get();
    if (current != null) {
      current.simulation = running;
      beat();
    }
  }

  /** Signals progress, between calls of users' code that are not events. */
  public static void beat() {
    WatchedThread current = CURRENT.get();
    if (current != null) {
      current.lastBeat = System.nanoTime();
    }
  }

  /** Lifts the time limit, for work that stays in users' code by design. */
  public static void exempt() {
    WatchedThread current = CURRENT.get();
    if (current != null) {
      current.isExempt = true;
    }
  }

  public static boolean isCurrentStopped() {
    WatchedThread current = CURRENT.get();
    return current != null && current.isStopped;
  }

  /** Throws if the thread has been stopped, even if users' code has swallowed that. */
  public static void throwIfStopped() {
    WatchedThread current = CURRENT.get();
    if (current != null && current.isStopped) {
      throw current.newException();
    }
  }

  /** Does the same with a failure in hand, and keeps it if it says where the thread was stopped. */
  public static void throwIfStopped(Throwable failure) {
    WatchedThread current = CURRENT.get();
    if (current != null && current.isStopped) {
      current.keepIfPlaced(failure);
      throw current.newException();
    }
  }

  /** Lets go of the thread's simulation, and returns a failure with its time. */
  public static RuntimeException explain(OutOfMemoryError error) {
    WatchedThread current = CURRENT.get();
    long time = current == null ? NO_TIME : current.now();
    follow(null);
    MemoryReserve.release();
    String problem =
        "the memory ran out; look for code of your own that keeps what it allocates, or a queue"
            + " with no limit; or use fewer --threads, or set SOJOURN_JAVA_OPTS=-Xmx16g";
    return time == NO_TIME
        ? new IllegalStateException(problem, error)
        : new SimulationException(time, problem, error);
  }

  static RunawayException exited(String call) {
    RunawayException exit =
        new RunawayException(
            Reason.EXIT, "it called " + call + ", which only Sojourn itself may do", OWN_STACK);
    WatchedThread current = CURRENT.get();
    if (current != null) {
      current.watchdog.stopAllBecauseOf(current);
      current.stop(exit);
    }
    return exit;
  }

  /** The other threads are stopped first, or they would use up the reserve. */
  static Throwable ranOutOfMemory(OutOfMemoryError error) {
    WatchedThread current = CURRENT.get();
    if (current == null) {
      return error;
    }
    current.watchdog.stopAllBecauseOf(current);
    MemoryReserve.release();
    current.stop(
        new RunawayException(
            Reason.MEMORY,
            "it ran out of memory; if it does not allocate without end, use fewer --threads, or set"
                + " SOJOURN_JAVA_OPTS=-Xmx16g",
            error.getStackTrace()));
    return current.newException();
  }

  /** Makes users' code throw at its next checkpoint. The first cause that is given counts. */
  synchronized void stop(@Nullable RunawayException why) {
    cause = cause != null ? cause : why;
    if (!isStopped && !hasEnded) {
      stoppedAt = now();
      isStopped = true;
      Checkpoints.countStopped(1);
    }
  }

  private synchronized RunawayException newException() {
    return cause != null
        ? cause.copy()
        : new RunawayException(Reason.OTHER_THREAD, "the run was stopped", OWN_STACK);
  }

  private synchronized void keepIfPlaced(Throwable failure) {
    Throwable root = Throwables.getRootCause(failure);
    if (placed == null
        && root instanceof RunawayException
        && failure instanceof SimulationException withPlace) {
      placed = withPlace;
    }
  }

  /** Returns why it was stopped, unless it was not, or only for another thread's sake. */
  public synchronized Optional<Runaway> runaway() {
    if (cause == null) {
      return Optional.empty();
    }
    RuntimeException failure =
        placed != null
            ? placed
            : stoppedAt == NO_TIME
                ? cause
                : new SimulationException(stoppedAt, String.valueOf(cause.getMessage()), cause);
    return Optional.of(new Runaway(cause.reason(), failure));
  }

  boolean isSimulating() {
    return simulation != null;
  }

  private long now() {
    Simulation running = simulation;
    return running == null ? NO_TIME : running.now();
  }

  /**
   * Returns a number that changes while the thread makes progress. The count of events is read
   * without a lock, so that events pay nothing for it.
   */
  long heartbeat() {
    Simulation running = simulation;
    return lastBeat + (running == null ? 0 : running.eventsRun());
  }

  /** Returns the thread itself, or that of the process which it is waiting for. */
  Thread active() {
    Thread active = thread;
    // A dispatcher and then a process; the bound only guards against a stale reading.
    for (int i = 0; i < 4 && LockSupport.getBlocker(active) instanceof Thread awaited; i++) {
      active = awaited;
    }
    return active;
  }

  boolean isStopped() {
    return isStopped;
  }

  boolean isExempt() {
    return isExempt;
  }

  @Nullable Throwable thrown() {
    return thrown;
  }
}
