package dev.sojourn.cli;

import dev.sojourn.experiment.StoredRun;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.store.OutputFiles;
import dev.sojourn.report.text.TerminalText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "merge", description = "Makes a run's results from the folders of all its shards.")
final class MergeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folders that run --shard wrote, in any order.")
  List<Path> shards = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where the results go.")
  Path out = Path.of("");

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    List<RunFailedException> failures = List.of();
    Optional<Results> results;
    try {
      results = Optional.of(StoredRun.merge(shards));
    } catch (RunFailedException failed) {
      failures = failed.all();
      results = failed.results();
    } catch (IOException unreadable) {
      throw new UsageException("cannot merge: " + FileErrorText.causeOf(unreadable), unreadable);
    }
    List<String> words = new ArrayList<>(List.of("sojourn", "merge"));
    shards.forEach(shard -> words.add(shard.toString()));
    RunOutput output =
        new RunOutput(
            command.getOut(),
            command.getErr(),
            TerminalText.of(String.valueOf(out.toAbsolutePath().normalize().getFileName())),
            words);
    if (results.isPresent()) {
      List<String> written = OutputFiles.ofARun(results.get().recording().captureNames());
      List<Path> inputs = OutputFiles.namedIn(results.get().scenario());
      try (ResultFolder folder = OutputOptions.prepare(out, written, inputs)) {
        StoredRun.vacate(folder);
        Results whole = results.get();
        output.showAndWrite(whole, new WarningPrinter(command.getErr()), folder);
        output.writeTables(
            whole, folder, progress -> StoredRun.writeTables(shards, whole, folder, progress));
      } catch (IOException failure) {
        throw new UncheckedIOException(OutputOptions.cannotWrite(out, failure), failure);
      }
    }
    output.explain(failures);
    return Math.max(
        failures.isEmpty() ? Main.DONE : Main.FAILED, results.map(output::judge).orElse(Main.DONE));
  }
}
