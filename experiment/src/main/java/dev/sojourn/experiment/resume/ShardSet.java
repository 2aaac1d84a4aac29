package dev.sojourn.experiment.resume;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.store.Archive;
import dev.sojourn.experiment.store.Ledger;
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

/** The ledgers of all the shards of one run. */
public final class ShardSet implements Archive, Closeable {
  private final List<Ledger> ledgers = new ArrayList<>();
  private final Map<Integer, Path> folders = new TreeMap<>();
  private final List<Problem> problems = new ArrayList<>();

  public ShardSet() {}

  /**
   * Opens the folders, and returns what they are shards of.
   *
   * @throws ScenarioException naming every shard that is foreign, repeated, unfinished or missing
   */
  public Bundle open(List<Path> given) throws IOException {
    List<Map.Entry<Path, Header>> found = new ArrayList<>();
    for (Path folder : given) {
      read(folder).ifPresent(header -> found.add(Map.entry(folder, header)));
    }
    // The odd one out is the foreign one, wherever it stands in the list.
    Map.Entry<Path, Header> usual =
        found.stream()
            .reduce(
                (best, next) ->
                    alike(next.getValue(), found) > alike(best.getValue(), found) ? next : best)
            .orElseThrow(() -> new ScenarioException(problems));
    for (Map.Entry<Path, Header> each : found) {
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
    return usual.getValue().bundle();
  }

  private Optional<Header> read(Path folder) throws IOException {
    Path file = folder.resolve(Ledger.FILE);
    Optional<Header> header = Optional.empty();
    if (Files.isRegularFile(file)) {
      Ledger ledger = Ledger.open(file, false);
      ledgers.add(ledger);
      header = Header.of(ledger).filter(known -> known.shards() > 0);
      if (header.isPresent() && ledger.find(Header.DONE).isEmpty()) {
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

  private static long alike(Header header, List<Map.Entry<Path, Header>> all) {
    return all.stream().filter(other -> difference(other.getValue(), header).isEmpty()).count();
  }

  private static Optional<String> difference(Header one, Header usual) {
    return one.shards() != usual.shards()
        ? Optional.of(
            "the number of shards differs (" + usual.shards() + " and " + one.shards() + ")")
        : one.bundle().differenceFrom(usual.bundle());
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
    for (Ledger ledger : ledgers) {
      Optional<byte[]> record = ledger.find(key);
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
    for (Ledger ledger : ledgers) {
      ledger.close();
    }
  }
}
