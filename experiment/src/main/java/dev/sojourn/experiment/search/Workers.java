package dev.sojourn.experiment.search;

import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.experiment.source.Blame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials on several threads, and gives up on one whose handler never returns. What is found
 * does not depend on how many there are.
 */
final class Workers {
  private static final long LOOK_MILLIS = 100;

  /** Counted in looks, so that a machine that was suspended does not seem to have hung. */
  private static final int PATIENCE_LOOKS = 30;

  private final int threads;

  Workers(int threads) {
    this.threads = threads;
  }

  /** A trial that has ended or hung, and its place in its batch. */
  record Find(int position, Trial trial, Flaw flaw) {}

  /**
   * Runs the schedules in order until one has a wanted flaw or hangs, or time is up. Each finished
   * trial is handed over on its own thread.
   */
  Optional<Find> run(
      int count,
      IntFunction<Trial> trials,
      Predicate<Flaw> isWanted,
      BooleanSupplier hasTime,
      ObjIntConsumer<Trial> finished)
      throws InterruptedException {
    Batch batch = new Batch(count, trials, isWanted, hasTime, finished);
    List<Batch.Worker> workers =
        Stream.generate(() -> batch.new Worker())
            .limit(Math.min(threads, count))
            .collect(Collectors.toCollection(ArrayList::new));
    workers.forEach(worker -> worker.thread.start());
    try {
      while (!workers.isEmpty()) {
        workers.get(0).thread.join(LOOK_MILLIS);
        boolean hasWaited = workers.get(0).thread.isAlive();
        workers.removeIf(worker -> !worker.thread.isAlive() || (hasWaited && worker.hasHung()));
      }
    } finally {
      batch.limit.set(0);
    }
    return batch.outcome();
  }

  private static final class Batch {
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger limit;
    private final IntFunction<Trial> trials;
    private final Predicate<Flaw> isWanted;
    private final BooleanSupplier hasTime;
    private final ObjIntConsumer<Trial> finished;
    private @Nullable Find first;
    private @Nullable Throwable failure;

    Batch(
        int count,
        IntFunction<Trial> trials,
        Predicate<Flaw> isWanted,
        BooleanSupplier hasTime,
        ObjIntConsumer<Trial> finished) {
      this.limit = new AtomicInteger(count);
      this.trials = trials;
      this.isWanted = isWanted;
      this.hasTime = hasTime;
      this.finished = finished;
    }

    private synchronized void found(Find find) {
      first = first != null && first.position() <= find.position() ? first : find;
      limit.accumulateAndGet(find.position(), Math::min);
    }

    private synchronized void failed(Throwable thrown) {
      failure = thrown;
      limit.set(0);
    }

    private synchronized Optional<Find> outcome() {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      return Optional.ofNullable(first);
    }

    private record Job(int position, Trial trial) {}

    private final class Worker {
      final Thread thread = new Thread(this::work, "sojourn-check");
      private volatile @Nullable Job job;
      private volatile boolean isAbandoned;
      private @Nullable Job lastSeen;
      private int eventsSeen;
      private int looks;

      Worker() {
        thread.setDaemon(true);
      }

      private void work() {
        try {
          for (int position;
              !isAbandoned
                  && hasTime.getAsBoolean()
                  && (position = next.getAndIncrement()) < limit.get(); ) {
            Trial trial = trials.apply(position);
            job = new Job(position, trial);
            trial.run();
            job = null;
            if (!isAbandoned) {
              finished.accept(trial, position);
              Flaw flaw = trial.judge.flaw;
              if (flaw != null && isWanted.test(flaw)) {
                found(new Find(position, trial, flaw));
              }
            }
          }
        } catch (RuntimeException | Error thrown) {
          if (!isAbandoned) {
            failed(thrown);
          }
        }
      }

      boolean hasHung() {
        Job current = job;
        looks =
            current != null && current.equals(lastSeen) && current.trial().events == eventsSeen
                ? looks + 1
                : 0;
        lastSeen = current;
        eventsSeen = current == null ? 0 : current.trial().events;
        if (current == null || looks < PATIENCE_LOOKS) {
          return false;
        }
        isAbandoned = true;
        String place =
            Blame.usersFrame(thread.getStackTrace())
                .map(
                    frame ->
                        frame.getClassName().replaceFirst(".*\\.", "").replace('$', '.')
                            + "."
                            + frame.getMethodName()
                            + " ("
                            + frame.getFileName()
                            + ":"
                            + frame.getLineNumber()
                            + ")")
                .orElse("a handler");
        Trial trial = current.trial();
        found(
            new Find(
                current.position(),
                trial,
                new Flaw(
                    Property.HANDLERS_RETURN,
                    trial.judge.lastSubject(),
                    place
                        + " had not returned after "
                        + LOOK_MILLIS * PATIENCE_LOOKS / 1000
                        + " s of real time",
                    trial.lastEventAt)));
        stop();
        return true;
      }

      /**
       * Java 20 took away the only way to stop a busy thread. There it spins until the program
       * ends.
       */
      private void stop() {
        thread.interrupt();
        try {
          Thread.class.getMethod("stop").invoke(thread);
        } catch (ReflectiveOperationException unsupported) {
          // It is a daemon, so it does not keep the program alive.

        }
      }
    }
  }
}
