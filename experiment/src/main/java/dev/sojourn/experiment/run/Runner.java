package dev.sojourn.experiment.run;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.record.Recordings;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.experiment.results.RunFailedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs every replication of every point on some threads. The results do not depend on how many. */
public final class Runner {
  private static final long PROGRESS_MILLIS = 100;

  private final List<PointRun> points;
  private final PriorityQueue<PointRun> withWork =
      new PriorityQueue<>(Comparator.comparingInt(point -> point.index));
  private final Set<Job> running = new HashSet<>();
  private double secondsFinished;
  private @Nullable Throwable failure;
  private volatile boolean isAbandoned;

  /** Earlier replications still run, since the failure to report must not depend on the threads. */
  private volatile long firstFailed = Long.MAX_VALUE;

  public Runner(List<Assignment> plans) {
    points =
        IntStream.range(0, plans.size())
            .mapToObj(i -> new PointRun(i, plans.get(i), plans.size()))
            .toList();
    withWork.addAll(points);
  }

  /** Reports progress on the calling thread. No thread outlives the call. */
  public List<PointResult> run(int threads, DoubleConsumer progress) throws InterruptedException {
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
        for (worker.join(PROGRESS_MILLIS); worker.isAlive(); worker.join(PROGRESS_MILLIS)) {
          progress.accept(shareDone());
        }
      }
    } finally {
      abandon(null);
      for (Thread worker : workers) {
        worker.join();
      }
    }
    return results();
  }

  private synchronized List<PointResult> results() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return points.stream().map(PointRun::result).toList();
  }

  /** Returns what was recorded, once it has run. */
  public synchronized Recording recording() {
    Recordings all = new Recordings();
    points.stream()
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
    } catch (RuntimeException | Error thrown) {
      abandon(thrown);
    }
  }

  private synchronized @Nullable Job take() throws InterruptedException {
    while (!isAbandoned && withWork.isEmpty() && !running.isEmpty()) {
      wait();
    }
    PointRun point = isAbandoned ? null : withWork.peek();
    if (point == null || point.nextPlace() > firstFailed) {
      return null;
    }
    Job job = new Job(point, point.nextPlace(), point.startNext());
    if (!point.hasWork()) {
      withWork.remove();
    }
    running.add(job);
    return job;
  }

  private synchronized void noteRandomness(PointRun point) {
    change(point, point::noteRandomness);
  }

  /** Makes a change that may give a point more work. */
  private void change(PointRun point, Runnable change) {
    boolean hadWork = point.hasWork();
    change.run();
    if (!hadWork && point.hasWork()) {
      withWork.add(point);
      notifyAll();
    }
  }

  private synchronized void finish(Job job, Observations observations) {
    change(job.point, () -> job.point.finish(job.task, observations));
    secondsFinished += job.seconds();
  }

  private synchronized void end(Job job, @Nullable RunFailedException failed) {
    running.remove(job);
    if (failed != null && job.place < firstFailed && !isAbandoned) {
      firstFailed = job.place;
      failure = failed;
    }
    notifyAll();
  }

  private synchronized void abandon(@Nullable Throwable cause) {
    failure = failure != null ? failure : cause;
    isAbandoned = true;
    notifyAll();
  }

  private synchronized double shareDone() {
    for (Job job : running) {
      // The others are soon done, and it is this one that the user watches.
      if (job.task.isWatched() && job.point.assignment.audience().pace() != null) {
        return job.shareDone;
      }
    }
    double done =
        secondsFinished + running.stream().mapToDouble(job -> job.shareDone * job.seconds()).sum();
    return Math.min(1, done / points.stream().mapToDouble(PointRun::expectedSeconds).sum());
  }

  private final class Job implements Replication.Monitor {
    final PointRun point;
    final long place;
    final PointRun.Task task;
    volatile double shareDone;
    private boolean isKnownRandom;

    Job(PointRun point, long place, PointRun.Task task) {
      this.place = place;
      this.point = point;
      this.task = task;
    }

    double seconds() {
      return Nanos.toSeconds(task.horizon().duration());
    }

    void run() {
      try {
        point
            .assignment
            .attempt(
                task.index(),
                task.horizon(),
                task.isWatched(),
                task.share(),
                replication -> replication.run(point.watched, task.isPilot(), this))
            .ifPresent(complete -> finish(this, complete));
        end(this, null);
      } catch (RunFailedException failed) {
        end(this, failed);
      }
    }

    @Override
    public boolean carryOn(double share, boolean hasUsedRandomness) {
      shareDone = share;
      if (hasUsedRandomness && !isKnownRandom) {
        isKnownRandom = true;
        noteRandomness(point);
      }
      return !isAbandoned && place < firstFailed;
    }
  }
}
