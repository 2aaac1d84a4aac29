package dev.sojourn.experiment.resume;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.RecordFile;
import dev.sojourn.experiment.store.ReplicationStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The stored replications of all the shards of one run. */
public final class ShardSet implements ReplicationStore, Closeable {
  private final List<RecordFile> recordFiles = new ArrayList<>();
  private final Map<Integer, Path> folders = new TreeMap<>();
  private final List<Problem> problems = new ArrayList<>();

  public ShardSet() {}

  /**
   * Opens the folders, and returns what they are shards of.
   *
   * @throws ScenarioException naming every shard that is foreign, repeated, unfinished or missing
   */
  public RunInputs open(List<Path> given) throws IOException {
    List<Map.Entry<Path, RunHeader>> found = new ArrayList<>();
    for (Path folder : given) {
      read(folder).ifPresent(header -> found.add(Map.entry(folder, header)));
    }
    // Take the most common header as the right one, so that the shard which differs is the one
    // reported.
    Map.Entry<Path, RunHeader> usual =
        found.stream()
            .reduce(
                (best, next) ->
                    alike(next.getValue(), found) > alike(best.getValue(), found) ? next : best)
            .orElseThrow(() -> new ScenarioException(problems));
    for (Map.Entry<Path, RunHeader> each : found) {
      Optional<String> difference = difference(each.getValue(), usual.getValue());
      Path twin =
          difference.isEmpty() ? folders.putIfAbsent(each.getValue().shard(), each.getKey()) : null;
      difference.ifPresent(
          why ->
              refuse(
                  each.getKey(),
                  "this shard is foreign: between " + usual.getKey() + " and it, " + why));
      if (twin != null) {
        refuse(
            each.getKey(),
            each.getValue().part() + " is repeated from " + twin + "; give one of them");
      }
    }
    requireAll(usual.getValue().shards());
    return usual.getValue().runInputs();
  }

  private Optional<RunHeader> read(Path folder) throws IOException {
    Path file = folder.resolve(RecordFile.FILE);
    Optional<RunHeader> header = Optional.empty();
    if (Files.isRegularFile(file)) {
      RecordFile records = RecordFile.open(file, false);
      recordFiles.add(records);
      header = RunHeader.of(records).filter(known -> known.shards() > 0);
      if (header.isPresent() && records.find(RunHeader.DONE).isEmpty()) {
        refuse(
            folder, header.get().part() + " is unfinished or damaged; run it again with --resume");
      }
    }
    if (header.isEmpty()) {
      refuse(
          folder,
          Files.isDirectory(folder)
              ? "this is no shard; make shards with run --shard I/N"
              : "there is no such folder");
    }
    return header;
  }

  private static long alike(RunHeader header, List<Map.Entry<Path, RunHeader>> all) {
    return all.stream().filter(other -> difference(other.getValue(), header).isEmpty()).count();
  }

  private static Optional<String> difference(RunHeader one, RunHeader usual) {
    return one.shards() != usual.shards()
        ? Optional.of(
            "the number of shards differs (" + usual.shards() + " and " + one.shards() + ")")
        : one.runInputs().differenceFrom(usual.runInputs());
  }

  private void requireAll(int shards) {
    List<String> missing =
        IntStream.rangeClosed(1, shards)
            .filter(shard -> !folders.containsKey(shard))
            .mapToObj(shard -> shard + "/" + shards)
            .toList();
    if (!missing.isEmpty()) {
      problems.add(
          new Problem(
              "",
              "",
              (missing.size() == 1
                      ? "shard " + missing.get(0) + " is"
                      : "shards " + String.join(", ", missing) + " are")
                  + " missing"));
    }
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    }
  }

  private void refuse(Path folder, String why) {
    problems.add(new Problem(folder.toString(), "", why));
  }

  @Override
  public Optional<byte[]> find(String key) throws IOException {
    for (RecordFile records : recordFiles) {
      Optional<byte[]> record = records.find(key);
      if (record.isPresent()) {
        return record;
      }
    }
    throw new ScenarioException(
        List.of(
            new Problem(
                "",
                "",
                "no shard has " + key + "; were they all made by the same build of Sojourn?")));
  }

  @Override
  public boolean retriesFailures() {
    return false;
  }

  @Override
  public void close() throws IOException {
    for (RecordFile records : recordFiles) {
      records.close();
    }
  }
}
