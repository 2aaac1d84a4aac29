package dev.sojourn.experiment.run;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.source.Blame;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
    try (Replication replication =
        new Replication(plan, randomness, task.horizon(), audience, task.share())) {
      return replication
          .run(watched, task.isPilot(), monitor)
          .map(seen -> new Attempt(seen, null, seen.isRandom));
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
      return Optional.of(
          new Attempt(
              null, failureOf(plan, task, thrown), randomness.simulation.hasUsedRandomness()));
    }
  }

  static RunFailedException failureOf(Plan plan, Task task, Throwable thrown) {
    return new RunFailedException(
        task.point() + 1, plan.parameters(), plan.seed(), task.index() + 1, thrown);
  }

  /** Answers a request that a {@link Runner} has sent to another machine. */
  public static byte[] serve(Study study, byte[] request) {
    Task task = Task.of(request);
    Plan plan = study.points().get(task.point());
    return run(
            plan,
            task,
            new Watchlist(plan),
            Audience.NONE,
            (share, isRandom) -> !Thread.currentThread().isInterrupted())
        .orElseThrow(CancellationException::new)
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
