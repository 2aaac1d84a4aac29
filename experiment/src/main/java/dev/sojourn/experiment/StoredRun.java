package dev.sojourn.experiment;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.file.Echo;
import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.resume.Bundle;
import dev.sojourn.experiment.resume.Header;
import dev.sojourn.experiment.resume.ShardSet;
import dev.sojourn.experiment.run.Attempt;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.Archive;
import dev.sojourn.experiment.store.Ledger;
import dev.sojourn.experiment.store.OutputFiles;
import dev.sojourn.experiment.store.Scratch;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A run of a scenario file that keeps each replication in a folder as soon as it is finished. After
 * any break, only what is missing has to be run, and the results are those of an unbroken run.
 */
public final class StoredRun implements Closeable {
  /** What an unfinished run's replications are renamed to, when another run takes its folder. */
  public static final String SET_ASIDE = Ledger.FILE + ".old";

  private final Experiment experiment;
  private final Ledger ledger;
  private final @Nullable Shard shard;
  private final boolean hasSetAside;
  private final AtomicInteger fresh = new AtomicInteger();
  private final int keptBefore;

  private StoredRun(
      Experiment experiment, Ledger ledger, @Nullable Shard shard, boolean hasSetAside) {
    this.experiment = experiment;
    this.ledger = ledger;
    this.shard = shard;
    this.hasSetAside = hasSetAside;
    keptBefore = replicationsIn(ledger).size();
  }

  private static List<String> replicationsIn(Ledger ledger) {
    return ledger.keys().stream()
        .filter(key -> !key.equals(Header.KEY) && !key.equals(Header.DONE))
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
    Header header = headerOf(experiment, shard);
    if (shard != null && folder.hasResults()) {
      throw refusal(
          folder.path(),
          "it holds the results of a whole run; give this shard a folder of its own");
    }
    requireRoom(experiment, folder, shard);
    boolean isWorthKeeping = vacate(folder, header.part());
    Ledger ledger = Ledger.create(folder.path().resolve(Ledger.FILE));
    try {
      header.writeTo(ledger);
    } catch (IOException failure) {
      ledger.close();
      throw failure;
    }
    return new StoredRun(experiment, ledger, shard, isWorthKeeping);
  }

  private static void requireRoom(Experiment experiment, ResultFolder folder, @Nullable Shard shard)
      throws IOException {
    OutputFiles files = new OutputFiles(folder.path(), experiment.inputFiles());
    files.requireReplaceable(List.of(Ledger.FILE));
    if (shard == null) {
      files.requireReplaceable(OutputFiles.ofARun(experiment.captureNames()));
    }
  }

  /**
   * Makes way for results that come from elsewhere, so that they cannot be taken for those of a
   * stored run.
   *
   * @throws ScenarioException if the folder holds a shard, or another file of that name
   */
  public static void vacate(ResultFolder folder) throws IOException {
    vacate(folder, "these results");
  }

  private static boolean vacate(ResultFolder folder, String newcomer) throws IOException {
    Path file = folder.path().resolve(Ledger.FILE);
    OutputFiles files = new OutputFiles(folder.path(), List.of());
    files.requireReplaceable(List.of(Ledger.FILE));
    if (!Files.exists(file)) {
      return false;
    }
    boolean isWorthKeeping = false;
    try (Ledger old = Ledger.open(file, false)) {
      for (String key : replicationsIn(old)) {
        isWorthKeeping = isWorthKeeping || Attempt.isSuccess(old.find(key).orElseThrow());
      }
      Header header = Header.of(old).orElse(null);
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
    Path file = folder.path().resolve(Ledger.FILE);
    if (!Files.exists(file)) {
      return start(experiment, folder, shard);
    }
    requireRoom(experiment, folder, shard);
    Header header = headerOf(experiment, shard);
    Ledger ledger = Ledger.open(file, true);
    try {
      Header old = Header.of(ledger).orElse(null);
      if (old != null) {
        Optional<String> change =
            old.part().equals(header.part())
                ? header.bundle().differenceFrom(old.bundle())
                : Optional.of("that was " + old.part() + " and this is " + header.part());
        if (change.isPresent()) {
          throw refusal(
              folder.path(),
              "its run cannot be resumed, since "
                  + change.get()
                  + "; undo that, or start afresh without --resume");
        }
        return new StoredRun(experiment, ledger, shard, false);
      }
    } catch (IOException | RuntimeException failure) {
      ledger.close();
      throw failure;
    }
    ledger.close();
    return start(experiment, folder, shard);
  }

  private static Header headerOf(Experiment experiment, @Nullable Shard shard) throws IOException {
    return new Header(
        experiment.bundle(shard != null),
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
    return shard == null && ledger.keys().contains(Header.DONE);
  }

  /**
   * Runs what is missing of a whole run, as {@link Experiment#run(int, DoubleConsumer)} does.
   * Failed replications are tried again.
   *
   * @throws UncheckedIOException if a replication cannot be kept
   */
  public Results run(int threads, DoubleConsumer progress) {
    if (shard != null) {
      throw new IllegalStateException("a shard has no results of its own; use runShard, and merge");
    }
    return experiment.run(new Keeper(), threads, progress);
  }

  /** Runs what is missing of a shard, and returns its failures. They count as done. */
  public List<RunFailedException> runShard(int threads, DoubleConsumer progress)
      throws IOException {
    List<RunFailedException> failures =
        experiment.runShard(
            requireNonNull(shard, "this is no shard"), new Keeper(), threads, progress);
    ledger.put(Header.DONE, new byte[0]);
    ledger.sync();
    return failures;
  }

  /** Lets the replications go, once the results of a whole run are safely written. */
  public void finish() throws IOException {
    ledger.dropAfter(Header.KEY);
    ledger.put(Header.DONE, new byte[0]);
  }

  /**
   * Returns the results of a run from the folders of all its shards. It runs no replication.
   *
   * @throws ScenarioException naming every shard that is missing, repeated, foreign or unfinished
   * @throws RunFailedException if a replication failed in a shard
   */
  public static Results merge(List<Path> shards) throws IOException {
    try (ShardSet set = new ShardSet();
        Scratch scratch = Scratch.create()) {
      Bundle bundle = set.open(shards);
      if (!bundle.version().equals(Sojourn.version())) {
        throw refusal(
            shards.get(0),
            "Sojourn " + bundle.version() + " made these shards; merge them with that version");
      }
      UnaryOperator<Path> relocate =
          bundle.isInPlace()
              ? UnaryOperator.identity()
              : bundle.unpack(scratch.folder(), Bundle.InputFile::path);
      Study study = bundle.recipe().read(relocate).study();
      return new Experiment(
              new Study(study.points(), Echo.without(scratch.folder(), study.scenario())), null)
          .run(set, 1, unused -> {});
    }
  }

  @Override
  public void close() throws IOException {
    ledger.close();
  }

  private final class Keeper implements Archive {
    @Override
    public Optional<byte[]> find(String key) throws IOException {
      return ledger.find(key);
    }

    @Override
    public void put(String key, Supplier<byte[]> record) throws IOException {
      ledger.put(key, record.get());
      fresh.incrementAndGet();
    }
  }
}
