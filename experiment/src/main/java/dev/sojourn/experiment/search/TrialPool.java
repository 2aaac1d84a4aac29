package dev.sojourn.experiment.search;

import dev.sojourn.engine.SimulationException;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.experiment.source.FailureText;
import dev.sojourn.experiment.watchdog.HandlerLimit;
import dev.sojourn.experiment.watchdog.Runaway;
import dev.sojourn.experiment.watchdog.RunawayException;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.experiment.watchdog.WatchedThread;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials on several threads, and gives up on one whose handler never returns. What is found
 * does not depend on how many there are.
 */
final class TrialPool {
  private final int threads;
  private final Runnable whileWaiting;

  /** Takes what to do on the calling thread about ten times a second. */
  TrialPool(int threads, Runnable whileWaiting) {
    this.threads = threads;
    this.whileWaiting = whileWaiting;
  }

  /** A trial that has ended or hung, and its place in its batch. */
  record FailedTrial(int position, Trial trial, PropertyFailure propertyFailure) {}

  /**
   * Runs the schedules in order until one fails in a wanted way or hangs, or time is up. Each
   * finished trial is passed to the callback on the thread that ran it.
   *
   * @throws SimulationException if users' code exits or the memory runs out, which is no verdict
   */
  Optional<FailedTrial> run(
      int count,
      IntFunction<Trial> trials,
      Predicate<PropertyFailure> isWanted,
      BooleanSupplier hasTime,
      ObjIntConsumer<Trial> finished)
      throws InterruptedException {
    Batch batch = new Batch(count, trials, isWanted, hasTime, finished);
    Watchdog watchdog = new Watchdog(HandlerLimit.ofACheck());
    Map<WatchedThread, Batch.Worker> workers = new LinkedHashMap<>();
    try {
      while (workers.size() < Math.min(threads, count)) {
        Batch.Worker worker = batch.new Worker();
        workers.put(watchdog.start("sojourn-check", worker::work), worker);
      }
      watchdog.await(
          () -> {
            if (watchdog.culprit().isPresent()) {
              workers.forEach(
                  (thread, worker) -> thread.runaway().ifPresent(unused -> worker.endBatchHere()));
            }
            whileWaiting.run();
          });
    } finally {
      batch.limit.set(0);
    }
    Optional<Runaway> first = watchdog.culprit().flatMap(WatchedThread::runaway);
    if (first.isPresent() && first.get().reason() != RunawayException.Reason.HANG) {
      throw first.get().failure();
    }
    workers.forEach((thread, worker) -> thread.runaway().ifPresent(worker::reportHang));
    return batch.outcome();
  }

  private static final class Batch {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger limit;
    private final IntFunction<Trial> trials;
    private final Predicate<PropertyFailure> isWanted;
    private final BooleanSupplier hasTime;
    private final ObjIntConsumer<Trial> finished;
    private @Nullable FailedTrial first;
    private @Nullable Throwable failure;

    Batch(
        int count,
        IntFunction<Trial> trials,
        Predicate<PropertyFailure> isWanted,
        BooleanSupplier hasTime,
        ObjIntConsumer<Trial> finished) {
      this.limit = new AtomicInteger(count);
      this.trials = trials;
      this.isWanted = isWanted;
      this.hasTime = hasTime;
      this.finished = finished;
    }

    private synchronized void found(FailedTrial find) {
      first = first != null && first.position() <= find.position() ? first : find;
      limit.accumulateAndGet(find.position(), Math::min);
    }

    private synchronized void failed(Throwable thrown) {
      failure = thrown;
      limit.set(0);
    }

    private synchronized Optional<FailedTrial> outcome() {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      return Optional.ofNullable(first);
    }

    private record Job(int position, Trial trial) {}

    private final class Worker {
      private volatile @Nullable Job job;

      void work() {
        try {
          for (int position;
              hasTime.getAsBoolean() && (position = next.getAndIncrement()) < limit.get(); ) {
            run(position);
          }
        } catch (OutOfMemoryError exhausted) {
          WatchedThread.throwIfStopped();
          job = null;
          failed(WatchedThread.explain(exhausted));
        } catch (RuntimeException | Error thrown) {
          WatchedThread.throwIfStopped();
          failed(thrown);
        }
      }

      private void run(int position) {
        Trial trial = trials.apply(position);
        job = new Job(position, trial);
        trial.run();
        WatchedThread.throwIfStopped();
        finished.accept(trial, position);
        PropertyFailure propertyFailure = trial.monitor.propertyFailure;
        if (propertyFailure != null && isWanted.test(propertyFailure)) {
          found(new FailedTrial(position, trial, propertyFailure));
        }
      }

      void endBatchHere() {
        Job stopped = job;
        limit.accumulateAndGet(stopped == null ? 0 : stopped.position(), Math::min);
      }

      void reportHang(Runaway runaway) {
        Job hung = job;
        if (hung == null) {
          throw runaway.failure();
        }
        Trial trial = hung.trial();
        String text = FailureText.describe(runaway.failure()).replaceFirst("^at [^,]*, ", "");
        PropertyFailure propertyFailure =
            new PropertyFailure(
                Property.HANDLERS_RETURN, trial.monitor.lastSubject(), text, trial.lastEventAt);
        found(new FailedTrial(hung.position(), trial, propertyFailure));
      }
    }
  }
}
