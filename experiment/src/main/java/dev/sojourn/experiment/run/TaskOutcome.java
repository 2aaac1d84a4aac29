package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.experiment.measure.Observations;
import dev.sojourn.experiment.measure.ObservationsReader;
import dev.sojourn.experiment.measure.ObservationsWriter;
import dev.sojourn.experiment.measure.TrendMetrics;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.simulate.LiveView;
import dev.sojourn.experiment.simulate.Randomness;
import dev.sojourn.experiment.simulate.Replication;
import dev.sojourn.experiment.source.FailureText;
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
public final class TaskOutcome {
  final @Nullable Observations observations;
  final @Nullable RunFailedException failure;
  final boolean isRandom;

  private TaskOutcome(
      @Nullable Observations observations, @Nullable RunFailedException failure, boolean isRandom) {
    this.observations = observations;
    this.failure = failure;
    this.isRandom = isRandom;
  }

  /** Returns nothing if the monitor abandoned the run. */
  static Optional<TaskOutcome> run(
      Plan plan, Task task, TrendMetrics watched, LiveView liveView, Replication.Monitor monitor) {
    Randomness randomness = new Randomness(plan.scenario().random(), plan.seed(), task.index());
    Simulation simulation = randomness.simulation;
    WatchedThread.follow(simulation);
    monitor.begins(simulation);
    Optional<TaskOutcome> attempt;
    try (Replication replication =
        new Replication(plan, randomness, task.horizon(), liveView, task.share())) {
      attempt =
          replication
              .run(watched, task.isPilot(), monitor)
              .map(seen -> new TaskOutcome(seen, null, seen.isRandom));
    } catch (OutOfMemoryError exhausted) {
      // Running out of memory depends on the machine and on other threads, so it is not this task's
      // outcome.
      throw exhausted;
    } catch (RuntimeException | Error thrown) {
      WatchedThread.throwIfStopped(thrown);
      RunFailedException failure = failureOf(plan, task, withTime(thrown, simulation));
      attempt = Optional.of(new TaskOutcome(null, failure, simulation.hasUsedRandomness()));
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
    AtomicReference<TaskOutcome> answer = new AtomicReference<>();
    Replication.Monitor untilCancelled =
        (share, isRandom) -> !Thread.currentThread().isInterrupted();
    Optional<Runaway> runaway =
        Watchdog.attempt(
            () ->
                answer.set(
                    run(plan, task, new TrendMetrics(plan), LiveView.NONE, untilCancelled)
                        .orElseThrow(CancellationException::new)));
    return runaway
        .map(stopped -> new TaskOutcome(null, failureOf(plan, task, stopped.failure()), false))
        .orElseGet(() -> requireNonNull(answer.get()))
        .toBytes();
  }

  byte[] toBytes() {
    Packer out = new Packer().flag(isRandom).flag(observations != null);
    if (observations != null) {
      new ObservationsWriter(out).write(observations);
    } else {
      out.text(FailureText.describe(requireNonNull(requireNonNull(failure).getCause())));
    }
    return out.toBytes();
  }

  public static boolean isSuccess(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    in.flag();
    return in.flag();
  }

  static TaskOutcome of(byte[] bytes, Plan plan, Task task) {
    Unpacker in = new Unpacker(bytes);
    boolean isRandom = in.flag();
    if (in.flag()) {
      Observations observations = new ObservationsReader(in).read();
      observations.isRandom = isRandom;
      return new TaskOutcome(observations, null, isRandom);
    }
    RuntimeException elsewhere = new RuntimeException(in.text());
    elsewhere.setStackTrace(new StackTraceElement[0]);
    return new TaskOutcome(null, failureOf(plan, task, elsewhere), isRandom);
  }
}
