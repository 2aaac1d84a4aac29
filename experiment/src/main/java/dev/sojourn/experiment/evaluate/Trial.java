package dev.sojourn.experiment.evaluate;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.run.Assignment;
import dev.sojourn.experiment.run.StudyRun;
import dev.sojourn.experiment.simulate.LiveView;
import dev.sojourn.experiment.source.FailureText;
import dev.sojourn.experiment.store.ReplicationStore;
import dev.sojourn.experiment.watchdog.HandlerLimit;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All replications of one contender in one case.
 *
 * @param key a hash of all that its results depend on
 */
record Trial(Case scenario, Contender contender, Study study, String key) {
  /** A pace that a sound control is far above even on a slow machine. */
  private static final double LEAST_PACKETS_PER_SECOND = 25_000;

  private static final double LEAST_LIMIT_SECONDS = 10;

  /** It has samples, or else the failure of a replication, which is counted from 1. */
  record Outcome(@Nullable Samples samples, String failure, int replication) {}

  /** Is thrown from the report of progress, which stops the run. */
  private static final class TimeLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double shareDone;

    TimeLimitException(double shareDone) {
      this.shareDone = shareDone;
    }
  }

  private int replications() {
    return requireNonNull(plan().run().replications());
  }

  private Plan plan() {
    return study.points().get(contender.point);
  }

  double packets() {
    return scenario.packets() * replications();
  }

  /** Returns how much real time it may take on a core of its own. */
  double usualLimitSeconds() {
    return LEAST_LIMIT_SECONDS + packets() / LEAST_PACKETS_PER_SECOND;
  }

  /** Replications that are left after a failure are no random sample, so none is kept. */
  Outcome run(double limitSeconds, DoubleConsumer progress) {
    Assignment all = new Assignment(plan(), contender.point, 0, 1, null, LiveView.NONE);
    long began = System.nanoTime();
    try {
      Results results =
          new StudyRun(study, List.of(all), ReplicationStore.NONE, null, HandlerLimit.ofACheck())
              .results(
                  1,
                  share -> {
                    progress.accept(share);
                    if (Nanos.toSeconds(System.nanoTime() - began) > limitSeconds) {
                      throw new TimeLimitException(share);
                    }
                  });
      return new Outcome(Samples.of(scenario, results.onlyPoint()), "", 0);
    } catch (RunFailedException failed) {
      return new Outcome(
          null, FailureText.describe(requireNonNull(failed.getCause())), failed.replication());
    } catch (TimeLimitException late) {
      return new Outcome(
          null,
          "it was stopped after "
              + Units.time(limitSeconds)
              + " of real time, "
              + Units.percent(late.shareDone)
              + " of the way through; it may be sending far more than the link carries, and if it"
              + " is only slow, raise --time-limit",
          Math.min(replications(), 1 + (int) (late.shareDone * replications())));
    }
  }
}
