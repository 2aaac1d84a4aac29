package dev.sojourn.experiment.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.AtomicDoubleArray;
import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.run.ParallelWork;
import dev.sojourn.experiment.store.RecordFile;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs trials side by side, and stores each as it ends. One that fails stops no other. */
final class TrialRunner {
  private static final long REPORT_MILLIS = 100;

  private final RecordFile store;
  private final int threads;
  private final @Nullable Time limit;

  /** Takes the real time that a trial may take, or null for a limit that suits each. */
  TrialRunner(RecordFile store, int threads, @Nullable Time limit) {
    this.store = store;
    this.threads = threads;
    this.limit = limit;
  }

  /** Returns the outcomes by key, and runs only the trials that are not stored. */
  Map<String, Trial.Outcome> run(List<Trial> trials, DoubleConsumer progress) throws IOException {
    Map<String, Trial.Outcome> outcomes = new ConcurrentHashMap<>();
    List<Trial> missing = new ArrayList<>();
    for (Trial trial : trials) {
      Optional<byte[]> stored = store.find(trial.key());
      if (stored.isPresent()) {
        Samples samples = RecordJson.read(new String(stored.get(), UTF_8), Samples.class);
        outcomes.put(trial.key(), new Trial.Outcome(samples, "", 0));
      } else {
        missing.add(trial);
      }
    }
    // The longest go first, so that no core is left idle at the end.
    missing.sort(Comparator.comparingDouble(Trial::packets).reversed());
    AtomicDoubleArray shares = new AtomicDoubleArray(missing.size());
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<?>> running = new ArrayList<>();
      for (int i = 0; i < missing.size(); i++) {
        int index = i;
        Trial trial = missing.get(i);
        running.add(
            pool.submit(
                () ->
                    outcomes.put(
                        trial.key(), runAndStore(trial, share -> shares.set(index, share)))));
      }
      for (Future<?> each : running) {
        while (!ParallelWork.call(threads, () -> endsSoon(each))) {
          progress.accept(shareDone(missing, shares));
        }
      }
    } finally {
      pool.shutdownNow();
    }
    store.sync();
    return outcomes;
  }

  private Trial.Outcome runAndStore(Trial trial, DoubleConsumer progress) {
    double threadsPerCore =
        Math.max(1, (double) threads / Runtime.getRuntime().availableProcessors());
    Trial.Outcome outcome =
        trial.run(
            limit != null
                ? Nanos.toSeconds(limit.nanos())
                : trial.usualLimitSeconds() * threadsPerCore,
            progress);
    Samples samples = outcome.samples();
    if (samples != null) {
      try {
        store.put(trial.key(), RecordJson.write(samples).getBytes(UTF_8));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    progress.accept(1);
    return outcome;
  }

  private static boolean endsSoon(Future<?> work) throws InterruptedException {
    try {
      work.get(REPORT_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    }
  }

  private static double shareDone(List<Trial> trials, AtomicDoubleArray shares) {
    return IntStream.range(0, trials.size())
            .mapToDouble(i -> shares.get(i) * trials.get(i).packets())
            .sum()
        / trials.stream().mapToDouble(Trial::packets).sum();
  }
}
