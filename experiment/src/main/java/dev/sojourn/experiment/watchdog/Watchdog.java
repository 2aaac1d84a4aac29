package dev.sojourn.experiment.watchdog;

import dev.sojourn.experiment.document.Location;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on threads of its own, while the calling thread looks at them ten times a second. A
 * thread whose user's code hangs is stopped. Code that exits or fills the memory stops them all.
 */
public final class Watchdog {
  private static final long LOOK_MILLIS = 100;

  /** A longer gap between looks was a garbage collection, or the process was suspended. */
  private static final long MOST_NANOS_PER_LOOK = 200_000_000;

  /**
   * A stopped thread that is alive after this many looks is somewhere that no checkpoint or
   * interrupt can reach.
   */
  private static final int LOOKS_TO_END = 20;

  /** With more threads than this on each core, a handler mostly waits for its turn. */
  private static final int MOST_THREADS_PER_CORE = 4;

  private final Time limit;
  private final List<Member> members = new ArrayList<>();
  private @Nullable WatchedThread culprit;

  public Watchdog(Time limit) {
    this.limit = limit;
  }

  /**
   * Does one piece of work on a watched thread, and returns or throws what it does.
   *
   * @throws dev.sojourn.experiment.scenario.ScenarioException with the user's line, if a scenario's
   *     code had to be stopped, or threw something that nothing caught
   * @throws CancellationException if the calling thread is interrupted, which it then still is
   */
  public static <T> T call(Supplier<T> work) {
    AtomicReference<T> result = new AtomicReference<>();
    Optional<Runaway> runaway = attempt(() -> result.set(work.get()));
    if (runaway.isPresent()) {
      throw atUsersLine(runaway.get().failure()).orElse(runaway.get().failure());
    }
    return Objects.requireNonNull(result.get());
  }

  /**
   * Works like {@link #call}, but returns the failure of code that had to be stopped instead of
   * throwing it.
   */
  public static Optional<Runaway> attempt(Runnable work) {
    Watchdog watchdog = new Watchdog(HandlerLimit.usual());
    WatchedThread worker = watchdog.start(Thread.currentThread().getName() + "-watched", work);
    try {
      watchdog.await(() -> {});
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    }
    Optional<Runaway> runaway = worker.runaway();
    Throwable thrown = worker.thrown();
    if (runaway.isPresent() || thrown == null) {
      return runaway;
    }
    Optional<RuntimeException> located = atUsersLine(thrown);
    if (located.isEmpty() && thrown instanceof Error error) {
      throw error;
    }
    throw located.orElseGet(() -> (RuntimeException) thrown);
  }

  /** Returns a failure as a mistake in the scenario's code, if it was thrown there. */
  public static Optional<RuntimeException> atUsersLine(Throwable thrown) {
    Throwable own =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String problem =
        own instanceof RunawayException ? String.valueOf(own.getMessage()) : "it threw " + own;
    return UserFrames.innermost(own.getStackTrace())
        .filter(UserFrames::isFromScenario)
        .map(frame -> new Location(UserFrames.placeOf(frame), 0).refusal(problem));
  }

  /** Starts a thread. Start them all before {@link #await}. */
  public synchronized WatchedThread start(String name, Runnable work) {
    WatchedThread watched = new WatchedThread(this, name, work);
    members.add(new Member(watched));
    watched.thread.start();
    return watched;
  }

  /**
   * Returns once every thread has ended, or was stopped and will not end. If the caller is
   * interrupted, or its action throws, the threads are stopped first.
   */
  public void await(Runnable afterEachLook) throws InterruptedException {
    boolean isDone = false;
    try {
      lookUntilDone(afterEachLook);
      isDone = true;
    } finally {
      if (!isDone) {
        stopAll();
        lookUntilDone(() -> {});
      }
    }
  }

  private void lookUntilDone(Runnable afterEachLook) throws InterruptedException {
    long lookedAt = System.nanoTime();
    for (int i = 0; i < members.size(); i++) {
      Member awaited = members.get(i);
      while (awaited.isAwaited()) {
        awaited.watched.thread.join(LOOK_MILLIS);
        long elapsedNanos = System.nanoTime() - lookedAt;
        if (elapsedNanos >= LOOK_MILLIS * 1_000_000) {
          lookedAt += elapsedNanos;
          look(elapsedNanos, afterEachLook);
        }
      }
    }
  }

  private void look(long elapsedNanos, Runnable afterEachLook) {
    try {
      WatchedThread.beat();
      int room = MOST_THREADS_PER_CORE * Runtime.getRuntime().availableProcessors();
      long alive = members.stream().filter(Member::isAwaited).count();
      long countedNanos =
          Math.min(elapsedNanos, MOST_NANOS_PER_LOOK) * room / Math.max(room, alive);
      for (Member member : members) {
        if (member.isAwaited()) {
          member.look(elapsedNanos, countedNanos);
        }
      }
      afterEachLook.run();
    } catch (OutOfMemoryError whileAWorkerFillsTheHeap) {
      // That worker gets the error too, and knows where it is.
    }
  }

  /** Stops every thread. It allocates nothing, since the heap may be full. */
  public synchronized void stopAll() {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).watched.stop(null);
    }
  }

  synchronized void stopAllBecauseOf(WatchedThread cause) {
    noteCulprit(cause);
    stopAll();
  }

  private synchronized void noteCulprit(WatchedThread cause) {
    culprit = culprit != null ? culprit : cause;
  }

  /** Returns the first thread that had to be stopped. */
  public synchronized Optional<WatchedThread> culprit() {
    return Optional.ofNullable(culprit);
  }

  private final class Member {
    final WatchedThread watched;
    private final HangDetector detector;
    private int looksSinceStop;

    Member(WatchedThread watched) {
      this.watched = watched;
      detector = new HangDetector(watched, limit);
    }

    boolean isAwaited() {
      return watched.thread.isAlive() && looksSinceStop < LOOKS_TO_END;
    }

    void look(long elapsedNanos, long countedNanos) {
      if (!watched.isStopped()) {
        detector
            .look(elapsedNanos, countedNanos)
            .ifPresent(
                why -> {
                  watched.stop(why);
                  noteCulprit(watched);
                });
      }
      if (watched.isStopped()) {
        looksSinceStop++;
        watched.active().interrupt();
      }
    }
  }
}
