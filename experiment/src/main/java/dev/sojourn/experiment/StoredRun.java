package dev.sojourn.experiment;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.file.EffectiveScenario;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.resume.RunHeader;
import dev.sojourn.experiment.resume.RunInputs;
import dev.sojourn.experiment.resume.ShardSet;
import dev.sojourn.experiment.run.TaskOutcome;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.OutputFiles;
import dev.sojourn.experiment.store.RecordFile;
import dev.sojourn.experiment.store.ReplicationStore;
import dev.sojourn.experiment.store.TemporaryFolder;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A run of a scenario file that keeps each replication in a folder as soon as it is finished. After
 * any break, only what is missing has to be run, and the results are those of an unbroken run.
 */
public final class StoredRun implements Closeable {
  /** What an unfinished run's replications are renamed to, when another run takes its folder. */
  public static final String SET_ASIDE = RecordFile.FILE + ".old";

  private final Experiment experiment;
  private final RecordFile records;
  private final @Nullable Shard shard;
  private final boolean hasSetAside;
  private final AtomicInteger fresh = new AtomicInteger();
  private final int keptBefore;

  private StoredRun(
      Experiment experiment, RecordFile records, @Nullable Shard shard, boolean hasSetAside) {
    this.experiment = experiment;
    this.records = records;
    this.shard = shard;
    this.hasSetAside = hasSetAside;
    keptBefore = replicationsIn(records).size();
  }

  private static List<String> replicationsIn(RecordFile records) {
    return records.keys().stream()
        .filter(key -> !key.equals(RunHeader.KEY) && !key.equals(RunHeader.DONE))
        .toList();
  }

  /**
   * Starts a whole run, or one shard of it, from nothing.
   *
   * @throws IllegalStateException unless the experiment is all of a file
   * @throws ScenarioException if it would replace an input, or a file that Sojourn did not write
   */
  public static StoredRun start(Experiment experiment, ResultFolder folder, @Nullable Shard shard)
      throws IOException {
    RunHeader header = headerOf(experiment, shard);
    if (shard != null && folder.hasResults()) {
      throw refusal(
          folder.path(),
          "it holds the results of a whole run; give this shard a folder of its own");
    }
    requireRoom(experiment, folder, shard);
    boolean isWorthKeeping = vacate(folder, header.part());
    RecordFile records = RecordFile.create(folder.path().resolve(RecordFile.FILE));
    try {
      header.writeTo(records);
    } catch (IOException failure) {
      records.close();
      throw failure;
    }
    return new StoredRun(experiment, records, shard, isWorthKeeping);
  }

  private static void requireRoom(Experiment experiment, ResultFolder folder, @Nullable Shard shard)
      throws IOException {
    OutputFiles files = new OutputFiles(folder.path(), experiment.inputFiles());
    files.requireReplaceable(List.of(RecordFile.FILE));
    if (shard == null) {
      files.requireReplaceable(OutputFiles.ofARun(experiment.captureNames()));
      files.requireReplaceable(experiment.tableFiles());
      files.requireReplaceable(experiment.sweepsFiles() ? List.of(OutputFiles.ACROSS) : List.of());
    }
  }

  /**
   * Clears a folder's stored run before results from elsewhere are written there, so that the two
   * cannot be confused.
   *
   * @throws ScenarioException if the folder holds a shard, or another file of that name
   */
  public static void vacate(ResultFolder folder) throws IOException {
    vacate(folder, "these results");
  }

  private static boolean vacate(ResultFolder folder, String newcomer) throws IOException {
    Path file = folder.path().resolve(RecordFile.FILE);
    OutputFiles files = new OutputFiles(folder.path(), List.of());
    files.requireReplaceable(List.of(RecordFile.FILE));
    if (!Files.exists(file)) {
      return false;
    }
    boolean isWorthKeeping = false;
    try (RecordFile old = RecordFile.open(file, false)) {
      for (String key : replicationsIn(old)) {
        isWorthKeeping = isWorthKeeping || TaskOutcome.isSuccess(old.find(key).orElseThrow());
      }
      RunHeader header = RunHeader.of(old).orElse(null);
      if (header != null && header.shards() > 0 && !header.part().equals(newcomer)) {
        throw refusal(
            folder.path(), "it holds " + header.part() + "; choose another folder for " + newcomer);
      }
    }
    if (isWorthKeeping) {
      files.requireReplaceable(List.of(SET_ASIDE));
      Files.move(file, file.resolveSibling(SET_ASIDE), StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.delete(file);
    }
    return isWorthKeeping;
  }

  /**
   * Takes up the run in a folder, or starts it if nothing of it is there.
   *
   * @throws ScenarioException if the scenario, its settings or any file that it reads has changed
   */
  public static StoredRun resume(Experiment experiment, ResultFolder folder, @Nullable Shard shard)
      throws IOException {
    Path file = folder.path().resolve(RecordFile.FILE);
    if (!Files.exists(file)) {
      return start(experiment, folder, shard);
    }
    requireRoom(experiment, folder, shard);
    RunHeader header = headerOf(experiment, shard);
    RecordFile records = RecordFile.open(file, true);
    try {
      RunHeader old = RunHeader.of(records).orElse(null);
      if (old != null) {
        Optional<String> change =
            old.part().equals(header.part())
                ? header.runInputs().differenceFrom(old.runInputs())
                : Optional.of("that was " + old.part() + " and this is " + header.part());
        if (change.isPresent()) {
          throw refusal(
              folder.path(),
              "its run cannot be resumed, since "
                  + change.get()
                  + "; undo that, or start afresh without --resume");
        }
        return new StoredRun(experiment, records, shard, false);
      }
    } catch (IOException | RuntimeException failure) {
      records.close();
      throw failure;
    }
    records.close();
    return start(experiment, folder, shard);
  }

  private static RunHeader headerOf(Experiment experiment, @Nullable Shard shard)
      throws IOException {
    return new RunHeader(
        experiment.runInputs(shard != null),
        shard == null ? 0 : shard.number(),
        shard == null ? 0 : shard.of());
  }

  private static ScenarioException refusal(Path folder, String why) {
    return new ScenarioException(List.of(new Problem(folder.toString(), "", why)));
  }

  /** Returns whether starting renamed another run's replications to {@link #SET_ASIDE}. */
  public boolean hasSetAside() {
    return hasSetAside;
  }

  /** Returns how many replications were there when it was resumed, with pilot runs and failures. */
  public int keptBefore() {
    return keptBefore;
  }

  /** Returns how many replications it has run and kept since. */
  public int keptSince() {
    return fresh.get();
  }

  /**
   * Returns whether {@link #finish} had been reached, so that the folder's results are this run's.
   */
  public boolean isFinished() {
    return shard == null && records.keys().contains(RunHeader.DONE);
  }

  /**
   * Runs what is missing of a whole run, as {@link Experiment#run(int, DoubleConsumer)} does.
   * Failed replications are tried again.
   *
   * @throws UncheckedIOException if a replication cannot be kept
   */
  public Results run(int threads, DoubleConsumer progress) {
    checkState(shard == null, "a shard has no results of its own; use runShard, and merge");
    return experiment.run(new FileStore(), threads, progress);
  }

  /** Runs what is missing of a shard, and returns its failures. They count as done. */
  public List<RunFailedException> runShard(int threads, DoubleConsumer progress)
      throws IOException {
    List<RunFailedException> failures =
        experiment.runShard(
            requireNonNull(shard, "this is no shard"), new FileStore(), threads, progress);
    records.put(RunHeader.DONE, new byte[0]);
    records.sync();
    return failures;
  }

  /**
   * Deletes the stored replications. Call it once the results of a whole run are safely written.
   */
  public void finish() throws IOException {
    records.dropAfter(RunHeader.KEY);
    records.put(RunHeader.DONE, new byte[0]);
  }

  /**
   * Returns the results of a run from the folders of all its shards. It runs no replication.
   *
   * @throws ScenarioException naming every shard that is missing, repeated, foreign or unfinished
   * @throws RunFailedException if a replication failed in a shard
   */
  public static Results merge(List<Path> shards) throws IOException {
    return withShards(shards, (experiment, set) -> experiment.run(set, 1, unused -> {}));
  }

  /** Writes the tables of merged results, as {@link Experiment#writeTables} does. */
  public static List<Warning> writeTables(
      List<Path> shards, Results results, ResultFolder folder, DoubleConsumer progress)
      throws IOException {
    return withShards(
        shards, (experiment, set) -> experiment.writeTables(results, folder, progress));
  }

  private interface WithShards<T> {
    T apply(Experiment experiment, ShardSet set) throws IOException;
  }

  private static <T> T withShards(List<Path> shards, WithShards<T> work) throws IOException {
    try (ShardSet set = new ShardSet();
        TemporaryFolder scratch = TemporaryFolder.create()) {
      RunInputs runInputs = set.open(shards);
      if (!runInputs.version().equals(Sojourn.version())) {
        throw refusal(
            shards.get(0),
            "Sojourn " + runInputs.version() + " made these shards; merge them with that version");
      }
      Study study = runInputs.readAgain(scratch.folder());
      return work.apply(
          new Experiment(
              new Study(
                  study.points(), EffectiveScenario.without(scratch.folder(), study.scenario())),
              null),
          set);
    }
  }

  @Override
  public void close() throws IOException {
    records.close();
  }

  private final class FileStore implements ReplicationStore {
    @Override
    public Optional<byte[]> find(String key) throws IOException {
      return records.find(key);
    }

    @Override
    public void put(String key, Supplier<byte[]> record) throws IOException {
      records.put(key, record.get());
      fresh.incrementAndGet();
    }
  }
}
