package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.record.Recordings;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.store.Archive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs every replication of every point on some threads. The results do not depend on how many. */
public final class Runner {
  private static final long PROGRESS_MILLIS = 100;

  private final List<PointRun> points;
  private final Archive archive;
  private final @Nullable UnaryOperator<byte[]> remote;
  private final PriorityQueue<PointRun> withWork =
      new PriorityQueue<>(Comparator.comparingInt(point -> point.assignment.point()));
  private final Set<Job> running = new HashSet<>();
  private double secondsFinished;
  private @Nullable Throwable fatal;
  private volatile boolean isAbandoned;

  /** With a remote, each thread only waits for it to {@link Attempt#serve} a request. */
  public Runner(
      List<Assignment> assignments, Archive archive, @Nullable UnaryOperator<byte[]> remote) {
    this.archive = archive;
    this.remote = remote;
    points = assignments.stream().map(PointRun::new).toList();
    withWork.addAll(points);
  }

  /** Reports progress on the calling thread. No thread outlives the call. */
  public void run(int threads, DoubleConsumer progress) throws InterruptedException {
    long mostJobs = points.stream().mapToLong(PointRun::mostAtOnce).sum();
    List<Thread> workers = new ArrayList<>();
    try {
      while (workers.size() < Math.min(threads, mostJobs)) {
        Thread worker = new Thread(this::work, "sojourn-" + workers.size());
        worker.setDaemon(true);
        worker.start();
        workers.add(worker);
      }
      for (Thread worker : workers) {
        for (worker.join(PROGRESS_MILLIS);
            worker.isAlive() && !isAbandoned;
            worker.join(PROGRESS_MILLIS)) {
          progress.accept(shareDone());
        }
      }
    } finally {
      abandon(null);
      workers.stream().filter(unused -> remote != null).forEach(Thread::interrupt);
      for (Thread worker : workers) {
        worker.join();
      }
    }
    rethrowFatal();
  }

  private synchronized void rethrowFatal() {
    if (fatal instanceof Error error) {
      throw error;
    } else if (fatal instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Returns the results of the points in which any replication succeeded. */
  public synchronized List<PointResult> results() {
    return points.stream().flatMap(point -> point.result().stream()).toList();
  }

  /** Returns the failures, in the order of points and replications. */
  public synchronized List<RunFailedException> failures() {
    return points.stream().flatMap(point -> point.failures.stream()).toList();
  }

  /** Returns what was recorded of the points that have results. */
  public synchronized Recording recording() {
    Recordings all = new Recordings();
    points.stream()
        .filter(point -> point.result().isPresent())
        .takeWhile(point -> point.recorded().isPresent())
        .forEach(point -> all.add(point.assignment.plan(), point.recorded().orElseThrow()));
    return all.build();
  }

  private void work() {
    try {
      for (Job job; (job = take()) != null; ) {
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

  /** Makes a change that may give a point more work, or take it away. */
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

  private synchronized void finish(Job job, Attempt attempt) {
    running.remove(job);
    secondsFinished += job.seconds();
    change(job.point, () -> job.point.finish(job.turn, attempt));
  }

  private synchronized void abandon(@Nullable Throwable cause) {
    fatal = isAbandoned ? fatal : cause;
    isAbandoned = true;
    notifyAll();
  }

  private synchronized double shareDone() {
    for (Job job : running) {
      // The others are soon done, and it is this one that the user watches.
      if (job.turn.audience().pace() != null) {
        return job.shareDone;
      }
    }
    double done =
        secondsFinished + running.stream().mapToDouble(job -> job.shareDone * job.seconds()).sum();
    return Math.min(1, done / points.stream().mapToDouble(PointRun::expectedSeconds).sum());
  }

  private final class Job implements Replication.Monitor {
    final PointRun point;
    final PointRun.Turn turn;
    volatile double shareDone;
    private boolean isKnownRandom;

    Job(PointRun point, PointRun.Turn turn) {
      this.point = point;
      this.turn = turn;
    }

    double seconds() {
      return Nanos.toSeconds(turn.task().horizon().duration());
    }

    void run() throws IOException {
      Optional<Attempt> kept =
          archive
              .find(turn.task().key())
              .map(this::unpack)
              .filter(attempt -> attempt.failure == null || !archive.retriesFailures());
      Optional<Attempt> attempt = kept.isPresent() ? kept : runAndKeep();
      // Someone who follows the log wants to stop where it went wrong.
      if (turn.audience().log() != null && attempt.isPresent() && attempt.get().failure != null) {
        throw attempt.get().failure;
      }
      attempt.ifPresent(done -> finish(this, done));
    }

    private Optional<Attempt> runAndKeep() throws IOException {
      Task task = turn.task();
      if (remote != null) {
        byte[] answer = remote.apply(task.toBytes());
        archive.put(task.key(), () -> answer);
        return Optional.of(unpack(answer));
      }
      Optional<Attempt> attempt =
          Attempt.run(point.assignment.plan(), task, point.watched, turn.audience(), this);
      if (attempt.isPresent()) {
        archive.put(task.key(), attempt.get()::toBytes);
      }
      return attempt;
    }

    private Attempt unpack(byte[] bytes) {
      return Attempt.of(bytes, point.assignment.plan(), turn.task());
    }

    @Override
    public boolean carryOn(double share, boolean hasUsedRandomness) {
      shareDone = share;
      if (hasUsedRandomness && !isKnownRandom) {
        isKnownRandom = true;
        change(point, point::noteRandomness);
      }
      return !isAbandoned;
    }
  }
}
