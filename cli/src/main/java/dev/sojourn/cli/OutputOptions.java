package dev.sojourn.cli;

import dev.sojourn.experiment.Shard;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.store.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of every command that runs a scenario and writes files. */
final class OutputOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: results/NAME, after what is run.")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many runs go at once; results do not depend on it. Default: every core.")
  @Nullable Integer statedThreads;

  int usualThreads = Runtime.getRuntime().availableProcessors();

  int threads() {
    return statedThreads != null ? statedThreads : usualThreads;
  }

  void check() {
    checkThreads(threads());
    if (out != null && out.toString().isEmpty()) {
      throw new UsageException("--out is empty; write '.' for the current folder");
    }
  }

  static void checkThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException("--threads takes 1 to " + MOST_THREADS + ", but got " + threads);
    }
  }

  Path folderFor(ScenarioOptions scenario, @Nullable Shard shard) {
    return out != null
        ? out
        : Path.of("results", scenario.stem() + (shard == null ? "" : "-shard-" + shard.number()));
  }

  /** Takes the files that will be written, and refuses now if any of them must not be replaced. */
  static ResultFolder prepare(Path folder, List<String> written, Collection<Path> inputs) {
    try {
      new OutputFiles(folder, inputs).requireReplaceable(written);
      return ResultFolder.prepare(folder);
    } catch (IOException failure) {
      throw new UsageException(cannotWrite(folder, failure) + "; choose another --out", failure);
    }
  }

  static String cannotWrite(Path folder, IOException failure) {
    return "cannot write results to " + folder + ": " + FileErrorText.causeOf(failure);
  }
}
