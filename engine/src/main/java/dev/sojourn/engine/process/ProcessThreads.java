package dev.sojourn.engine.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A pool of the threads that run processes, since creating a thread is slow. A thread that waits
 * for another parks with that thread as its blocker, so that a watchdog can find the one that is
 * running.
 */
final class ProcessThreads {
  private static final @Nullable ThreadFactory VIRTUAL = virtualThreads();

  private static final long STACK_BYTES = 512 << 10;

  static final boolean ARE_VIRTUAL = VIRTUAL != null;
  static final int MOST = ARE_VIRTUAL ? 1_000_000 : 5_000;

  private final List<Carrier> all = new ArrayList<>();
  private final Deque<Carrier> idle = new ArrayDeque<>();

  private static @Nullable ThreadFactory virtualThreads() {
    try {
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder")
              .getMethod("factory")
              .invoke(Thread.class.getMethod("ofVirtual").invoke(null));
    } catch (ReflectiveOperationException beforeJava21) {
      return null;
    }
  }

  private static Thread start(Runnable work) {
    Thread thread =
        VIRTUAL != null ? VIRTUAL.newThread(work) : new Thread(null, work, "", STACK_BYTES);
    thread.setName("sojourn-process");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Runs the event loop, on a virtual thread if the processes use those. Switching between two
   * virtual threads seldom has to wake an operating system thread.
   */
  static void runBesideProcesses(Runnable dispatch) {
    if (!ARE_VIRTUAL) {
      dispatch.run();
      return;
    }
    @Nullable Throwable[] failure = {null};
    Thread caller = Thread.currentThread();
    AtomicBoolean isDone = new AtomicBoolean();
    Thread dispatcher =
        start(
            () -> {
              try {
                dispatch.run();
              } catch (RuntimeException | Error thrown) {
                failure[0] = thrown;
              } finally {
                isDone.set(true);
                LockSupport.unpark(caller);
              }
            });
    boolean wasInterrupted = false;
    while (!isDone.get()) {
      LockSupport.park(dispatcher);
      wasInterrupted |= Thread.interrupted();
    }
    if (wasInterrupted) {
      caller.interrupt();
    }
    join(dispatcher);
    if (failure[0] instanceof RuntimeException thrown) {
      throw thrown;
    } else if (failure[0] instanceof Error thrown) {
      throw thrown;
    }
  }

  private static void join(Thread thread) {
    boolean wasInterrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException forLater) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  Carrier take(Runnable job) {
    Carrier carrier = idle.poll();
    if (carrier == null) {
      carrier = new Carrier();
      all.add(carrier);
    }
    carrier.job = job;
    return carrier;
  }

  void giveBack(Carrier carrier) {
    idle.push(carrier);
  }

  /** Ends the pool's threads. Each must be idle, or have a process that refused to end. */
  void close() {
    String stubborn = null;
    for (Carrier carrier : all) {
      if (carrier.abandonedBy == null) {
        carrier.retire();
      } else {
        stubborn = carrier.abandonedBy;
      }
    }
    all.clear();
    idle.clear();
    if (stubborn != null) {
      throw new IllegalStateException(
          stubborn + " cannot be ended, since it catches every Throwable; catch Exception instead");
    }
  }

  /** A thread that runs a process. It and the event loop's thread never run at the same time. */
  static final class Carrier {
    // Volatile, so that handing over the turn also makes all earlier writes visible.
    private volatile boolean hasTurn;
    private final Thread thread = start(this::serve);
    private @Nullable Thread dispatcher;
    private @Nullable Runnable job;
    private @Nullable String abandonedBy;

    boolean isCurrent() {
      return thread.equals(Thread.currentThread());
    }

    private void serve() {
      awaitTurn(true);
      for (Runnable next; (next = job) != null; pause()) {
        job = null;
        next.run();
      }
    }

    void resume() {
      dispatcher = Thread.currentThread();
      hasTurn = true;
      LockSupport.unpark(thread);
      awaitTurn(false);
    }

    void pause() {
      Thread waiting = dispatcher;
      hasTurn = false;
      LockSupport.unpark(waiting);
      awaitTurn(true);
    }

    /** Returns control to the event loop for the last time. */
    void abandon(SimProcess process) {
      abandonedBy = process.toString();
      pause();
    }

    private void retire() {
      hasTurn = true;
      LockSupport.unpark(thread);
      join(thread);
    }

    private void awaitTurn(boolean ofCarrier) {

      boolean wasInterrupted = false;
      while (hasTurn != ofCarrier) {
        LockSupport.park(ofCarrier ? this : thread);
        wasInterrupted |= Thread.interrupted();
      }
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
