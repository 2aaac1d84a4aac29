package dev.sojourn.experiment.run;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.concurrent.CancellationException;

/** Work that is spread over threads, and that an interrupt cancels. */
@FunctionalInterface
public interface ParallelWork<T> {
  T call() throws InterruptedException;

  /** Checks the number of threads, does the work, and turns an interrupt into a cancellation. */
  static <T> T call(int threads, ParallelWork<T> work) {
    checkArgument(threads >= 1, "at least one thread is needed, but got %s", threads);
    try {
      return work.call();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    }
  }
}
