package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.record.Recordings;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.simulate.Replication;
import dev.sojourn.experiment.store.ReplicationStore;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs every replication of every point on some threads. The results do not depend on how many. */
final class Runner {
  private final List<PointRun> points;
  private final ReplicationStore store;
  private final @Nullable UnaryOperator<byte[]> remote;
  private final PriorityQueue<PointRun> withWork =
      new PriorityQueue<>(Comparator.comparingInt(point -> point.assignment.point()));
  private final Set<Job> running = new HashSet<>();
  private double secondsFinished;
  private boolean hasAnyBeenRandom;
  private @Nullable Throwable fatal;
  private volatile boolean isAbandoned;

  /** With a remote, each thread only waits for it to {@link TaskOutcome#serve} a request. */
  Runner(
      List<Assignment> assignments,
      ReplicationStore store,
      @Nullable UnaryOperator<byte[]> remote) {
    this.store = store;
    this.remote = remote;
    points = assignments.stream().map(PointRun::new).toList();
    withWork.addAll(points);
  }

  /**
   * Reports progress on the calling thread. Users' code that exits, hangs or fills the memory ends
   * the whole run. No thread outlives the call, unless it cannot be stopped.
   */
  void run(int threads, Time handlerLimit, DoubleConsumer progress) throws InterruptedException {
    long mostJobs = points.stream().mapToLong(PointRun::mostAtOnce).sum();
    Watchdog watchdog = new Watchdog(handlerLimit);
    Map<WatchedThread, Worker> workers = new HashMap<>();
    try {
      while (workers.size() < Math.min(threads, mostJobs)) {
        Worker worker = new Worker();
        workers.put(watchdog.start("sojourn-" + workers.size(), worker), worker);
      }
      watchdog.await(
          () -> {
            if (watchdog.culprit().isPresent() || (isAbandoned && remote != null)) {
              abandon(null);
              watchdog.stopAll();
            } else if (!isAbandoned) {
              progress.accept(shareDone());
            }
          });
    } finally {
      abandon(null);
    }
    Optional<WatchedThread> culprit = watchdog.culprit();
    if (culprit.isPresent()) {
      Job job = requireNonNull(requireNonNull(workers.get(culprit.get())).latest);
      throw job.failureOf(culprit.get().runaway().orElseThrow().failure());
    }
    rethrowFatal();
  }

  private synchronized void rethrowFatal() {
    if (fatal != null) {
      Throwables.throwIfUnchecked(fatal);
    }
  }

  /** Returns the results of the points in which any replication succeeded. */
  synchronized List<PointResult> results() {
    return points.stream().flatMap(point -> point.result().stream()).toList();
  }

  /** Returns the failures, in the order of points and replications. */
  synchronized List<RunFailedException> failures() {
    return points.stream().flatMap(point -> point.failures.stream()).toList();
  }

  /** Returns what was recorded of the points that have results. */
  synchronized Recording recording() {
    Recordings all = new Recordings();
    points.stream()
        .filter(point -> point.result().isPresent())
        .takeWhile(point -> point.recorded().isPresent())
        .forEach(point -> all.add(point.assignment.plan(), point.recorded().orElseThrow()));
    return all.build();
  }

  private final class Worker implements Runnable {
    volatile @Nullable Job latest;

    @Override
    public void run() {
      try {
        for (Job job; (job = take()) != null; ) {
          latest = job;
          job.run();
        }
      } catch (InterruptedException interrupted) {
        abandon(new IllegalStateException("a worker thread was interrupted", interrupted));
      } catch (IOException failure) {
        abandon(new UncheckedIOException(failure));
      } catch (RuntimeException | Error thrown) {
        abandon(thrown);
      }
    }
  }

  private synchronized @Nullable Job take() throws InterruptedException {
    while (!isAbandoned && withWork.isEmpty() && !running.isEmpty()) {
      wait();
    }
    PointRun point = isAbandoned ? null : withWork.peek();
    if (point == null) {
      return null;
    }
    Job job = new Job(point, point.startNext());
    if (!point.hasWork()) {
      withWork.remove();
    }
    running.add(job);
    return job;
  }

  /** Applies a change to a point, and updates the queue of points that have work. */
  private synchronized void change(PointRun point, Runnable change) {
    boolean hadWork = point.hasWork();
    change.run();
    if (!hadWork && point.hasWork()) {
      withWork.add(point);
    } else if (hadWork && !point.hasWork()) {
      withWork.remove(point);
    }
    notifyAll();
  }

  private synchronized void finish(Job job, TaskOutcome outcome) {
    running.remove(job);
    hasAnyBeenRandom |= outcome.isRandom;
    secondsFinished += job.seconds();
    change(job.point, () -> job.point.finish(job.turn, outcome));
  }

  private synchronized void abandon(@Nullable Throwable cause) {
    fatal = isAbandoned ? fatal : cause;
    isAbandoned = true;
    notifyAll();
  }

  private synchronized double shareDone() {
    running.forEach(Job::updateProgress);
    for (Job job : running) {
      // A paced replication far outlasts the others, so its progress stands for the whole run's.
      if (job.turn.liveView().pace() != null) {
        return job.shareDone;
      }
    }
    double done =
        secondsFinished + running.stream().mapToDouble(job -> job.shareDone * job.seconds()).sum();
    boolean isLikelyRandom =
        hasAnyBeenRandom || running.stream().anyMatch(job -> job.isKnownRandom);
    return Math.min(
        1,
        done / points.stream().mapToDouble(point -> point.expectedSeconds(isLikelyRandom)).sum());
  }

  private final class Job implements Replication.Monitor {
    final PointRun point;
    final PointRun.Turn turn;
    volatile double shareDone;
    volatile boolean isKnownRandom;
    private volatile @Nullable Simulation simulation;

    Job(PointRun point, PointRun.Turn turn) {
      this.point = point;
      this.turn = turn;
    }

    double seconds() {
      return Nanos.toSeconds(turn.task().horizon().duration());
    }

    void run() throws IOException {
      Optional<TaskOutcome> kept =
          store
              .find(turn.task().key())
              .map(this::unpack)
              .filter(outcome -> outcome.failure == null || !store.retriesFailures());
      Optional<TaskOutcome> outcome = kept.isPresent() ? kept : runAndKeep();
      // When the event log is being printed, stop at the first failure, so that the log ends there.
      if (turn.liveView().log() != null && outcome.isPresent() && outcome.get().failure != null) {
        throw outcome.get().failure;
      }
      outcome.ifPresent(done -> finish(this, done));
    }

    private Optional<TaskOutcome> runAndKeep() throws IOException {
      Task task = turn.task();
      if (remote != null) {
        byte[] answer = remote.apply(task.toBytes());
        store.put(task.key(), () -> answer);
        return Optional.of(unpack(answer));
      }
      Optional<TaskOutcome> outcome;
      try {
        outcome =
            TaskOutcome.run(point.assignment.plan(), task, point.watched, turn.liveView(), this);
      } catch (OutOfMemoryError exhausted) {
        simulation = null;
        throw failureOf(WatchedThread.explain(exhausted));
      } finally {
        simulation = null;
      }
      if (outcome.isPresent()) {
        store.put(task.key(), outcome.get()::toBytes);
      }
      return outcome;
    }

    private TaskOutcome unpack(byte[] bytes) {
      return TaskOutcome.of(bytes, point.assignment.plan(), turn.task());
    }

    RunFailedException failureOf(Throwable cause) {
      return TaskOutcome.failureOf(point.assignment.plan(), turn.task(), cause);
    }

    /**
     * Updates the progress from the simulation's clock, read without a lock, since one slice can
     * take hours.
     */
    void updateProgress() {
      Simulation seen = simulation;
      if (seen != null) {
        double share = (double) seen.now() / (double) turn.task().horizon().duration();
        note(Math.min(1, share), seen.hasUsedRandomness());
      }
    }

    @Override
    public void begins(Simulation begun) {
      simulation = begun;
    }

    @Override
    public boolean carryOn(double share, boolean hasUsedRandomness) {
      note(share, hasUsedRandomness);
      WatchedThread.throwIfStopped();
      return !isAbandoned;
    }

    private void note(double share, boolean hasUsedRandomness) {
      shareDone = share;
      if (hasUsedRandomness && !isKnownRandom) {
        isKnownRandom = true;
        change(point, point::noteRandomness);
      }
    }
  }
}
