package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.ObservationsReader;
import dev.sojourn.experiment.measure.ObservationsWriter;
import dev.sojourn.experiment.measure.Watchlist;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.simulate.Audience;
import dev.sojourn.experiment.simulate.Randomness;
import dev.sojourn.experiment.simulate.Replication;
import dev.sojourn.experiment.source.Blame;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import dev.sojourn.experiment.watchdog.Runaway;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.experiment.watchdog.WatchedThread;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What came of a task: its observations, or else its failure. */
public final class Attempt {
  final @Nullable Observations observations;
  final @Nullable RunFailedException failure;
  final boolean isRandom;

  private Attempt(
      @Nullable Observations observations, @Nullable RunFailedException failure, boolean isRandom) {
    this.observations = observations;
    this.failure = failure;
    this.isRandom = isRandom;
  }

  /** Returns nothing if the monitor abandoned the run. */
  static Optional<Attempt> run(
      Plan plan, Task task, Watchlist watched, Audience audience, Replication.Monitor monitor) {
    Randomness randomness = new Randomness(plan.scenario().random(), plan.seed(), task.index());
    Simulation simulation = randomness.simulation;
    WatchedThread.follow(simulation);
    monitor.begins(simulation);
    Optional<Attempt> attempt;
    try (Replication replication =
        new Replication(plan, randomness, task.horizon(), audience, task.share())) {
      attempt =
          replication
              .run(watched, task.isPilot(), monitor)
              .map(seen -> new Attempt(seen, null, seen.isRandom));
    } catch (OutOfMemoryError exhausted) {
      // It depends on the machine and the other threads, so it is no outcome of this task.
      throw exhausted;
    } catch (RuntimeException | Error thrown) {
      WatchedThread.throwIfStopped(thrown);
      RunFailedException failure = failureOf(plan, task, withTime(thrown, simulation));
      attempt = Optional.of(new Attempt(null, failure, simulation.hasUsedRandomness()));
    }
    WatchedThread.throwIfStopped();
    WatchedThread.follow(null);
    return attempt;
  }

  private static Throwable withTime(Throwable thrown, Simulation simulation) {
    return thrown instanceof SimulationException
        ? thrown
        : new SimulationException(
            simulation.now(), requireNonNullElse(thrown.getMessage(), thrown.toString()), thrown);
  }

  static RunFailedException failureOf(Plan plan, Task task, Throwable thrown) {
    return new RunFailedException(
        task.point() + 1, plan.parameters(), plan.seed(), task.index() + 1, thrown);
  }

  /** Answers a request that a {@link Runner} has sent to another machine. */
  public static byte[] serve(Study study, byte[] request) {
    Task task = Task.of(request);
    Plan plan = study.points().get(task.point());
    AtomicReference<Attempt> answer = new AtomicReference<>();
    Replication.Monitor untilCancelled =
        (share, isRandom) -> !Thread.currentThread().isInterrupted();
    Optional<Runaway> runaway =
        Watchdog.attempt(
            () ->
                answer.set(
                    run(plan, task, new Watchlist(plan), Audience.NONE, untilCancelled)
                        .orElseThrow(CancellationException::new)));
    return runaway
        .map(stopped -> new Attempt(null, failureOf(plan, task, stopped.failure()), false))
        .orElseGet(() -> requireNonNull(answer.get()))
        .toBytes();
  }

  byte[] toBytes() {
    Packer out = new Packer().flag(isRandom).flag(observations != null);
    if (observations != null) {
      new ObservationsWriter(out).write(observations);
    } else {
      out.text(Blame.describe(requireNonNull(requireNonNull(failure).getCause())));
    }
    return out.toBytes();
  }

  public static boolean isSuccess(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    in.flag();
    return in.flag();
  }

  static Attempt of(byte[] bytes, Plan plan, Task task) {
    Unpacker in = new Unpacker(bytes);
    boolean isRandom = in.flag();
    if (in.flag()) {
      Observations observations = new ObservationsReader(in).read();
      observations.isRandom = isRandom;
      return new Attempt(observations, null, isRandom);
    }
    RuntimeException elsewhere = new RuntimeException(in.text());
    elsewhere.setStackTrace(new StackTraceElement[0]);
    return new Attempt(null, failureOf(plan, task, elsewhere), isRandom);
  }
}
